import * as m from 'modelith';
import { asEnum, load } from 'modelith';
import { bytes, hex } from '../support/bytes';
import { expectAgreement } from '../support/json-schema';
import { JSON_WRITERS, STORED_FORMS } from '../support/loaders';
import { errorsOf } from '../support/models';
import { mistakeOf } from '../support/thrown';

enum Colour {
  Red = 'red',
  Blue = 'blue',
}
enum Level {
  Low,
  High = 1.5,
  Below = -1,
}
enum Answer {
  No = 0,
  Yes = 'yes',
  Digit = '7',
}
const SIZES = { Small: 's', Large: 'l' } as const;

describe.each<[string, m.ValueTransformer<any>, unknown[], unknown[]]>([
  ['a string enum', asEnum(Colour), ['red', 'blue'], ['Red', 'RED', 0, null]],
  ['a numeric enum', asEnum(Level), [0, 1.5, -1], ['Low', 'High', 'Below', '0', 1]],
  ['a mixed enum', asEnum(Answer), [0, 'yes', '7'], ['No', 'Yes', '0', 7]],
  ['a constant object', asEnum(SIZES), ['s', 'l'], ['Small', 'toString']],
])('%s', (_name, type, values, others) => {
  test('loads its values and never its names, as Ajv does', () => {
    expect(load([type], values)).toEqual(values);
    expectAgreement(type, values, others);
  });

  test('lists its values in an error', () => {
    const list = values.map((value) => JSON.stringify(value)).join(', ');
    expect(errorsOf(type, 'other')).toEqual([`Value should be one of ${list}`]);
  });

  test('loads from text under coerce', () => {
    const texts = values.map((value) => String(value).toUpperCase());
    expect(load([type], texts, { coerce: true })).toEqual(values);
  });

  test.each(JSON_WRITERS)('is written by %s', (_writer, write) => {
    expect(write(values, { as: [type] })).toEqual(values);
    expect(() => write(others[0], { as: type })).toThrow(m.ModelError);
  });

  test.each(STORED_FORMS)('survives %s', (_form, roundTrip) => {
    expect(roundTrip(m.asArray(type), values)).toEqual(values);
  });
});

test.each<[m.ValueTransformer<any>, unknown, string]>([
  [asEnum(Colour), 'red', '03 72 65 64'],
  [asEnum(Level), 1.5, '00 00 00 00 00 00 f8 3f'],
  [asEnum(Answer), 'yes', '00 03 79 65 73'],
  [asEnum(Answer), 0, '01 00 00 00 00 00 00 00 00'],
])('the bytes are those of asEnumString, of asEnumFloat64, or of their union: %#', (type, value, golden) => {
  expect(hex(type.encode(value))).toBe(golden);
  expect(type.decode(bytes(golden))).toBe(value);
});

test.each([undefined, {}, 'red', { Yes: true }])('asEnum(%p) names itself', (values) => {
  expect(mistakeOf(() => load(asEnum(values as never), 1))).toContain('asEnum');
});
