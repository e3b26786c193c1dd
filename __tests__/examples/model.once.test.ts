import { execFileSync } from 'node:child_process';
import { ROOT } from '../support/build';

test('the example runs', () => {
  const output = execFileSync(process.execPath, ['scripts/run-example.js', 'examples/model/main.ts'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(output.trim().split('\n')).toEqual([
    'Page 1 of 1: Ada Byron (Yearly), Tom Reed (Monthly)',
    'Draft: Name should not be empty; E-mail should be an email address',
    'Corrected: valid true, same as the original false',
    expect.stringMatching(/^Refused: joined_on should be a date that exists.*; the draft still has Ada King$/),
    'Sent: {"id":9007199254740993,"full_name":"Ada King","email":"ada@example.org","plan":"YEARLY","joined_on":"2024-02-29T00:00:00.000Z"}',
    'Receipt: {"lines":[{"text":"Fee","cents":9000},{"text":"Locker","cents":1500}],"totalCents":10500}',
  ]);
}, 30_000);
