import * as m from 'modelith';
import { dump, stringify } from 'modelith';
import { instanceOf } from '../../../support/models';
import { mistakeOf, thrownFaultsOf } from '../../../support/thrown';

class Order {
  @m.property() id: bigint = 9007199254740993n;
  @m.property() code: string = '9007199254740993';
  @m.asArray(BigInt) parts = [-1n];
  @m.asAny() extra: unknown = { empty: [], none: {}, nested: [[2n]], text: 'a\n', nothing: null };
}

test('escapes each UTF-16 code unit as JSON.stringify does', () => {
  const texts = Array.from({ length: 0x10000 }, (_, unit) => `a${String.fromCharCode(unit)}`);
  texts.push('😀', '\ude00\ud83d', 'x'.repeat(100) + '"', 'x'.repeat(100));
  expect(stringify(texts, { as: [String] }) === JSON.stringify(texts)).toBe(true);
});

test('writes numbers as JSON.stringify does', () => {
  const numbers = [0, -0, 1e21, 1e-7, 0.1 + 0.2, 5e-324, -Number.MAX_VALUE];
  expect(stringify(numbers, { as: [Number] })).toBe(JSON.stringify(numbers));
});

test('orders keys that look like indexes as an object does', () => {
  const map = new Map(['b', '2', '1'].map((key) => [key, 0]));
  expect(stringify(map, { as: m.asMap(String, Number) })).toBe('{"1":0,"2":0,"b":0}');
});

test('refuses undefined, which has no JSON text', () => {
  expect(thrownFaultsOf(() => stringify(undefined))).toEqual(['type']);
});

describe.each([undefined, 0, -1, 0.5, 2, 2.9, 20, '', '\t', '-'.repeat(12)])('with space %p', (space) => {
  test('equals JSON.stringify of the dump', () => {
    expect(stringify(new Order(), { space })).toBe(JSON.stringify(dump(new Order()), null, space));
  });

  test('lays bare bigints out as it does numbers', () => {
    const extra = { empty: [], none: {}, nested: [[2]], text: 'a\n', nothing: null };
    const small = { id: 7, code: '9007199254740993', parts: [-1], extra };
    // V8 breaks lines for a space between 0 and 1, where the standard does not.
    const expected = JSON.stringify(small, null, space === 0.5 ? 0 : space);
    expect(stringify(instanceOf(Order, { id: 7n }), { space, bigint: 'number' })).toBe(expected);
  });
});

describe('bigint: number', () => {
  test('writes bare digits that parse reads back, and leaves strings quoted', () => {
    const text = stringify(instanceOf(Order, { extra: null }), { bigint: 'number' });
    expect(text).toBe('{"id":9007199254740993,"code":"9007199254740993","parts":[-1],"extra":null}');
    expect(m.parse(Order, text).id).toBe(9007199254740993n);
  });

  test('reaches roots, keys of pairs, unions and custom types', () => {
    const custom = m.asCustom(BigInt, { is: (value) => value === 'one', load: () => 'one', dump: () => 1n });
    const as = m.asTuple([m.asMap(BigInt, BigInt), m.asUnion([String, BigInt]), custom]);
    expect(stringify(5n, { bigint: 'number' })).toBe('5');
    expect(stringify([new Map([[1n, 2n]]), 3n, 'one'], { as, bigint: 'number' })).toBe('[[[1,2]],3,1]');
  });

  test('still refuses a wrong value and a cycle', () => {
    const order = new Order();
    order.extra = order;
    expect(thrownFaultsOf(() => stringify(instanceOf(Order, { id: 'a' }), { bigint: 'number' }))).toEqual([
      'type at id',
    ]);
    expect(thrownFaultsOf(() => stringify(order, { bigint: 'number' }))).toEqual(['cycle at extra']);
  });

  test('is one of two choices', () => {
    expect(stringify(5n, { bigint: 'string' })).toBe('"5"');
    expect(mistakeOf(() => stringify(5n, { bigint: 'bare' as never }))).toMatch(/bigint.*string, number/);
  });
});
