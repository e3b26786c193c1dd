import { execFileSync } from 'node:child_process';
import { bundledForNode } from '../support/build';

// Samoa skipped the second of these days, and in São Paulo the third had no midnight.
const DAYS = ['2026-01-01', '2011-12-30', '2018-11-04', '2024-02-29', '2026-12-31'];

const PROGRAM = `
  import { asDay, decode, dump, encode, load, property, tryLoad, valid } from './src/index';
  class Stay {}
  property({ type: asDay(), valid: [valid.min('2011-12-30'), valid.max('2026-12-31')] })(Stay.prototype, 'day');
  const roundTrip = (day) => dump(decode(Stay, encode(Stay, load(Stay, { day })))).day;
  console.log(JSON.stringify({
    offset: new Date('2026-01-01').getTimezoneOffset(),
    days: ${JSON.stringify(DAYS)}.map(roundTrip),
    taken: ['2011-12-29', '2027-01-01', '2026-02-29'].filter((day) => tryLoad(Stay, { day }).ok),
  }));`;

const script = bundledForNode(PROGRAM);

test.each([
  ['Pacific/Kiritimati', -840],
  ['Pacific/Apia', -780],
  ['America/Sao_Paulo', 180],
  ['Pacific/Pago_Pago', 660],
])('a day is the same day in %s', (zone, offset) => {
  const output = execFileSync(process.execPath, ['-'], { input: script, encoding: 'utf8', env: { TZ: zone } });
  expect(JSON.parse(output)).toEqual({ offset, days: DAYS, taken: [] });
});
