import * as m from 'modelith';
import { load, type PropertyOptions, valid } from 'modelith';
import { boxOf, faultsOf } from '../../../support/models';

const coerce = { coerce: true };
const clear = { coerce: true, blank: 'clear' } as const;
const NOT_TEXT: m.Type[] = [Date, Number, Boolean, BigInt, m.asDay(), m.asDecimal(), m.asLiteral('a'), [Number]];

describe.each(['', '  '])('the blank text %j', (value) => {
  const read = (options: m.LoadOptions, field: PropertyOptions, ...initial: [unknown?]) =>
    load(boxOf(field, ...initial), { value }, options).value;

  test('is null in a nullable field that would otherwise be missing and required', () => {
    for (const type of NOT_TEXT) {
      expect([read(coerce, { type, nullable: true }), read(coerce, { type: m.asNullable(type) })]).toEqual([
        null,
        null,
      ]);
    }
  });

  test('is still missing in a nullable field that may be', () => {
    expect(read(coerce, { type: Number, nullable: true }, 5)).toBe(5);
    expect(read(coerce, { type: Number, nullable: true, optional: true })).toBeUndefined();
  });

  describe("with blank: 'clear'", () => {
    test('is null in any nullable field', () => {
      for (const type of [...NOT_TEXT, String]) {
        expect(read(clear, { type, nullable: true, optional: true })).toBeNull();
      }
      expect(read(clear, { type: m.asNullable(Number) }, 5)).toBeNull();
      expect(read(clear, { type: m.asNullable(String) }, 'old')).toBeNull();
    });

    test('empties a string field, whose rules then run', () => {
      expect([read(clear, { type: String }, 'old'), read(clear, { type: String, optional: true })]).toEqual(['', '']);
      expect(faultsOf(boxOf({ type: String, valid: valid.length(1) }, 'old'), { value }, clear)).toEqual([
        'value:length',
      ]);
    });

    test('is otherwise missing', () => {
      expect([read(clear, { type: Number }, 5), read(clear, { type: Date, optional: true })]).toEqual([5, undefined]);
      expect(faultsOf(boxOf({ type: Number }), { value }, clear)).toEqual(['value:required']);
    });

    test('is a key of a patch only where it clears', () => {
      const patchOf = (field: PropertyOptions) => ({ ...load(m.partialOf(boxOf(field)), { value }, clear) });
      const patches = [{ type: String }, { type: m.asNullable(Date) }, { type: Number }].map(patchOf);
      expect(patches).toStrictEqual([{ value: '' }, { value: null }, {}]);
    });

    test('clears inside a nested class', () => {
      const Outer = boxOf({ type: boxOf({ type: m.asNullable(Number) }, 5) });
      expect(load(Outer, new URLSearchParams({ 'value[value]': value }), clear).value.value).toBeNull();
    });
  });
});

test('a key that was not sent clears nothing', () => {
  expect(load(boxOf({ type: m.asNullable(String) }, 'old'), {}, clear).value).toBe('old');
  expect(faultsOf(boxOf({ type: m.asNullable(Date) }), {}, clear)).toEqual(['value:required']);
});

test('one class follows each call', () => {
  const Box = boxOf({ type: String }, 'old');
  expect([clear, coerce, clear].map((options) => load(Box, { value: '' }, options).value)).toEqual(['', 'old', '']);
});
