import { asCustom, asNullable, asSet, asUnion, load, make, parse, property, tryLoad, valid } from 'modelith';
import { boxOf, errorsOf } from '../../../support/models';

class Size {
  @property('N', valid.min(1)) n: number = 1;
}

describe('what a maker or normalizer returns', () => {
  test('a model is kept and validated, though the field has no type', () => {
    const made: any[] = [];
    const Box = boxOf({ make: (data) => made[made.push(Object.assign(new Size(), data)) - 1] });
    expect(load(Box, { value: { n: 2 } }).value).toBe(made[0]);
    expect(errorsOf(Box, { value: { n: 0 } })).toEqual(['value.N should be at least 1']);
  });

  test('a list of models becomes the stated Set', () => {
    const Box = boxOf({ type: asSet(Size), make: make.modelsArray(() => new Size()) });
    expect(load(Box, { value: [{ n: 2 }] }).value).toEqual(new Set([{ n: 2 }]));
  });

  test('a bare make.arrayOf shares no instance with the input', () => {
    const size = new Size();
    expect(load(boxOf({ type: [Size], make: make.arrayOf() }), { value: size }).value[0]).not.toBe(size);
  });

  test("it goes through a custom type's load, unless only the loaded form fits", () => {
    const cents = asCustom(Number, { is: Number.isFinite, load: (n) => n * 100, dump: (n) => n / 100 });
    expect(load(boxOf({ type: cents, make: make.float() }), { value: '2' }).value).toBe(200);
    const digits = asCustom(String, { is: Number.isFinite, load: Number, dump: String });
    expect(load(boxOf({ type: digits, make: make.float() }), { value: '2' }).value).toBe(2);
  });

  test('a normalizer cannot change the type', () => {
    const normalize = (text: string) => text.trim() || null;
    expect(errorsOf(boxOf({ type: String, normalize }), { value: ' ' })).toEqual(['value should be a string']);
    expect(load(boxOf({ type: asNullable(String), normalize }), { value: ' ' }).value).toBeNull();
    expect(errorsOf(boxOf({ type: Number, normalize: () => NaN }), { value: 1 })).toEqual(['value should be a number']);
  });

  test("a normalizer gets the items of a union's list", () => {
    const Box = boxOf({ type: asUnion([String, [String]]), normalize: (text) => text.trim() });
    expect(load(Box, { value: [' a'] }).value).toEqual(['a']);
  });

  test('parse gives a maker a number where that is exact, and a bigint otherwise', () => {
    const Box = boxOf({ make: (value) => typeof value });
    expect(parse(Box, '{"value":10000000000000000}').value).toBe('number');
    expect(parse(Box, '{"value":9007199254740993}').value).toBe('bigint');
  });

  test('makers that load in turn count towards maxDepth', () => {
    class Chain {
      @property({ optional: true, make: (data) => load(Chain, data) }) next: any;
    }
    const data = Array.from({ length: 20_000 }).reduce((next) => ({ next }), {});
    expect(tryLoad(Chain, data)).toMatchObject({ issues: [{ code: 'limit' }] });
  });
});
