import * as m from 'modelith';
import { load } from 'modelith';
import { expectAgreement } from '../support/json-schema';
import { LOADERS } from '../support/loaders';
import { boxOf, errorsOf, faultsOf } from '../support/models';

const INSTANT = '2026-03-01T08:30:00.000Z';

const SPELLINGS = [
  '2026-03-01 08:30:00 UTC',
  '2026-03-01 08:30:00.000000 UTC',
  '2026-03-01 08:30 GMT',
  '2026-03-01 09:30:00 +01:00',
  '2026-03-01 03:30:00 -0500',
  '2026-03-01 09:30:00+01',
  '2026-03-01T08:30Z[UTC]',
  '2026-03-01T09:30:00+01:00[Europe/Paris]',
  '2026-03-01T05:30-03:00[America/Argentina/Buenos_Aires]',
  'Sun, 01 Mar 2026 08:30:00 GMT',
];

const GUESSES = [
  '2026-03-01 08:30:00 CST',
  '2026-03-01T08:30[Europe/Paris]',
  '2026-03-01 08:30:00 +25:00',
  '2026-03-01T08:30Z[UTC',
  'Sun, 01 Mar 2026 08:30:00',
  'Sun, 01 Mxr 2026 08:30:00 GMT',
  'Sun, 01 Mar 2026 25:30:00 GMT',
];

test.each(LOADERS)('%s reads each spelling that names one instant', (_name, run) => {
  const dates: Date[] = run(boxOf({ type: [Date] }), { value: SPELLINGS }).value;
  expect(dates.map((date) => date.toISOString())).toEqual(SPELLINGS.map(() => INSTANT));
});

test('so do make.date, and a Date that states a zone for times without one', () => {
  const Local = m.asDate({ zone: 'local' });
  for (const text of SPELLINGS) {
    expect([m.make.date()(text), load(Local, text)]).toEqual([new Date(INSTANT), new Date(INSTANT)]);
  }
});

test.each([...GUESSES, '2026-02-30 08:30:00 UTC', 'Mon, 30 Feb 2026 08:30:00 GMT'])('%s names no instant', (text) => {
  expect(faultsOf(Date, text)).toEqual([':type']);
});

test('JSON Schema takes the same spellings', () => {
  expectAgreement(Date, SPELLINGS, GUESSES);
});

test.each(['2026-03-01T08:30:00+02:00', '2026-03-01T08:30+0200', '2026-03-01T08:30:00.250+02:00'])(
  'the error for %s in a query names %%2B',
  (text) => {
    const errors = errorsOf(boxOf({ type: Date }), new URLSearchParams(`value=${text}`), { coerce: true });
    expect(errors).toEqual([expect.stringContaining('%2B')]);
  },
);

test('the error for other text does not', () => {
  expect(errorsOf(Date, '2026-02-30 08:30Z', { coerce: true })[0]).not.toContain('%2B');
});
