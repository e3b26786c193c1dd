import * as m from 'modelith';
import { asDay, load, valid } from 'modelith';
import { bytes, hex } from '../support/bytes';
import { expectAgreement, fieldSchema } from '../support/json-schema';
import { JSON_WRITERS, LOADERS, STORED_FORMS } from '../support/loaders';
import { boxOf, errorsOf, faultsIn, faultsOf, instanceOf } from '../support/models';
import { thrownFaultsOf } from '../support/thrown';

const Day = asDay();
const Box = boxOf({ type: Day });
const DAYS = ['2026-03-01', '2024-02-29', '2000-02-29', '0001-01-01', '0099-12-31', '9999-12-31'];
const NOT_DAYS = [
  ...['2026-02-29', '1900-02-29', '2026-04-31', '2026-13-01', '2026-00-10', '2026-01-00'],
  ...['2026-3-1', '20260301', '2026-03-01T00:00:00Z', '2026-03-01\n', ' 2026-03-01', '+002026-03-01', '٢٠٢٦-٠٣-٠١', ''],
  ...[20260301, null, ['2026-03-01']],
];

test('load and Ajv take the days that exist', () => {
  expectAgreement(Day, DAYS, NOT_DAYS);
  expect(fieldSchema({ type: Day })).toMatchObject({ type: 'string', format: 'date' });
  expect(fieldSchema({ type: Day }, { io: 'output', target: 'openapi-3.0' })).toMatchObject({ format: 'date' });
});

test.each(LOADERS)('%s gives the string', (_name, run) => {
  expect(run(Box, { value: '2026-03-01' }).value).toBe('2026-03-01');
});

test('a Date is refused, since its day depends on the zone, and the error shows the form', () => {
  expect(errorsOf(Box, { value: new Date(0) })).toEqual([expect.stringContaining('YYYY-MM-DD')]);
});

test('coerce ignores spaces around it', () => {
  expect(load(Box, { value: ' 2026-03-01 ' }, { coerce: true }).value).toBe('2026-03-01');
});

test('an instance that holds no day is neither valid nor written', () => {
  const box = instanceOf(Box, { value: '2026-02-30' });
  expect(faultsIn(box)).toEqual(['value:type']);
  expect(Day.compatibleWith(box.value)).toBe(false);
  for (const write of [() => m.dump(box), () => m.stringify(box), () => m.encode(Box, box)]) {
    expect(thrownFaultsOf(write)).toEqual(['type at value']);
  }
});

test.each(JSON_WRITERS)('%s writes it as it is, also as the key of a map', (_name, write) => {
  expect(write(DAYS, { as: [Day] })).toEqual(DAYS);
  const ByDay = m.asMap(Day, Number);
  const map = new Map([['2026-03-01', 1]]);
  expect(load(ByDay, write(map, { as: ByDay }))).toEqual(map);
});

test.each(STORED_FORMS)('it survives %s, and stays apart from other text in a union', (_name, roundTrip) => {
  expect(roundTrip(m.asArray(m.asUnion([Day, String])), [...DAYS, 'soon'])).toEqual([...DAYS, 'soon']);
});

test('its bytes are those of a string, and are checked on reading', () => {
  expect(hex(Day.encode('2026-03-01'))).toBe('0a 32 30 32 36 2d 30 33 2d 30 31');
  expect(Day.decode(bytes('0a 32 30 32 36 2d 30 33 2d 30 31'))).toBe('2026-03-01');
  expect(() => Day.decode(m.encode(String, '2026-02-30'))).toThrow(m.ModelError);
  expect(() => Day.fromLiteral('2026-02-30')).toThrow(m.ModelError);
});

test('valid.min and valid.max include their days', () => {
  const Term = boxOf({ type: Day, valid: [valid.min('2026-03-01'), valid.max('2026-06-30')] });
  const faults = ['2026-02-28', '2026-03-01', '2026-06-30', '2026-07-01'].map((value) => faultsOf(Term, { value }));
  expect(faults).toEqual([['value:min'], [], [], ['value:max']]);
  expect(errorsOf(Term, { value: '2025-12-31' })).toEqual([expect.stringMatching(/on or after "?2026-03-01/)]);
  expect(faultsIn(instanceOf(Term, { value: '2027-01-01' }))).toEqual(['value:max']);
});

test('a bound that is no day is a mistake', () => {
  for (const bound of ['2026-02-30', 'tomorrow', 18]) {
    expect(() => load(boxOf({ type: Day, valid: valid.min(bound) }), { value: DAYS[0] })).toThrow(m.DefinitionError);
  }
});
