import { runInNewContext } from 'node:vm';
import * as m from 'modelith';
import { equals } from 'modelith';
import { bytes } from '../../../support/bytes';
import { instanceOf, nested } from '../../../support/models';
import { MONEY, Money } from '../../../support/money';
import { thrownIssueOf } from '../../../support/thrown';

class User {
  @m.property() name: string = 'Ann';
  @m.property({ writeOnly: true }) password: string = 'a';
}
class Admin extends User {}

const mapOf = (...entries: [unknown, unknown][]) => new Map(entries);

// prettier-ignore
const DISTINCT: (() => unknown)[] = [
  () => undefined, () => null, () => 0, () => 1, () => NaN, () => '', () => '1', () => 1n, () => true, () => false,
  () => new Date(0), () => new Date(1), () => new Date(NaN),
  () => /a/, () => /b/, () => /a/g, () => Object.assign(/a/g, { lastIndex: 1 }),
  () => [], () => [1], () => [1, 2], () => [2, 1], () => [[1]], () => [undefined], () => [null],
  () => ({}), () => ({ a: 1 }), () => ({ a: 2 }), () => ({ b: 1 }), () => ({ a: 1, b: 1 }), () => ({ a: null }),
  () => ({ 0: 1 }), () => ({ constructor: Object }), () => JSON.parse('{"__proto__":{}}'),
  () => new Set(), () => new Set([1]), () => new Set([2]), () => new Set([1, 2]), () => new Set([[1]]),
  () => new Set([[1], [1], [2]]), () => new Set([[1], [2], [2]]), () => new Set([NaN]),
  () => mapOf(), () => mapOf(['a', 1]), () => mapOf(['a', 2]), () => mapOf(['b', 1]), () => mapOf(['a', undefined]),
  () => mapOf(['b', undefined]), () => mapOf([[1], 1]), () => mapOf([[1], 2]), () => mapOf([[2], 1]),
  () => bytes(''), () => bytes('01'), () => bytes('02'), () => bytes('01 00'), () => Int8Array.of(1),
  () => bytes('01').buffer, () => bytes('02').buffer, () => new DataView(bytes('01').buffer),
  () => new User(), () => new Admin(), () => ({ ...new User() }), () => instanceOf(User, { password: 'b' }),
  () => Object.assign(new User(), { extra: 1 }),
];

test('each of a list of distinct values equals only itself', () => {
  const wrong = DISTINCT.flatMap((first, row) =>
    DISTINCT.filter((second, column) => equals(first(), second()) !== (row === column)).map(
      (second) => `${first} and ${second}`,
    ),
  );
  expect(wrong).toEqual([]);
});

test('the same holds inside sets, where values must be matched up', () => {
  const all = () => DISTINCT.map((make) => [make()]);
  expect(equals(new Set(all()), new Set(all().reverse()))).toBe(true);
  const wrong = DISTINCT.filter(
    (_, at) => at && equals(new Set(all().slice(1)), new Set(all().filter((_, n) => n !== at))),
  );
  expect(wrong.map(String)).toEqual([]);
});

test('the order of keys, items of a set and entries of a map does not count', () => {
  expect(equals({ a: 1, b: 2 }, { b: 2, a: 1 })).toBe(true);
  expect(equals(new Set([1, { a: 1, b: 2 }, [2]]), new Set([[2], { b: 2, a: 1 }, 1]))).toBe(true);
  expect(equals(mapOf([[1], 'a'], [[1], 'b'], [2, 'c']), mapOf([2, 'c'], [[1], 'b'], [[1], 'a']))).toBe(true);
});

test('a key that holds undefined counts as missing', () => {
  expect(equals({ a: undefined }, {})).toBe(true);
  expect(equals({}, { a: undefined })).toBe(true);
  expect(equals({ a: undefined }, { b: 1 })).toBe(false);
  expect(equals(new Set([{ a: undefined }, { b: 1 }]), new Set([{ b: 1 }, {}]))).toBe(true);
});

test('bytes are compared by what the view covers, and a Buffer is bytes', () => {
  expect(equals(bytes('01 02').subarray(1), bytes('02'))).toBe(true);
  expect(equals(Buffer.from([1]), bytes('01'))).toBe(true);
});

test('values from another realm equal local ones', () => {
  const source = '[new Date(5), new Map([[1, 2]]), new Set([1]), /a/g, Uint8Array.of(1), { a: [1] }]';
  const local = [new Date(5), mapOf([1, 2]), new Set([1]), /a/g, bytes('01'), { a: [1] }];
  expect(equals(runInNewContext(source), local)).toBe(true);
});

test('objects whose state cannot be seen are not taken for equal', () => {
  expect(equals(new Money('1.00'), new Money('2.00'))).toBe(false);
  expect(equals(new URL('https://example.com/a'), new URL('https://example.com/b'))).toBe(false);
  expect(equals(new Error('a'), new Error('b'))).toBe(false);
  expect(equals(new Number(1), new Number(2))).toBe(false);
  expect(equals(Promise.resolve(1), Promise.resolve(2))).toBe(false);
  expect(equals(Math.abs, Math.sign)).toBe(false);
});

test('custom values are compared through their dumped form', () => {
  const money = m.asCustom(String, MONEY);
  class Bill {
    @m.asNullable(money) total: unknown = new Money('1.50');
    @m.asSet(money) parts = new Set([new Money('1.00'), new Money('0.50')]);
    @m.asMap(String, [money]) taxes = new Map([['a', [new Money('0.10')]]]);
  }
  expect(equals(new Bill(), new Bill())).toBe(true);
  expect(equals(new Bill(), instanceOf(Bill, { parts: new Set([...new Bill().parts].reverse()) }))).toBe(true);
  for (const total of [new Money('1.51'), '1.50', null]) {
    expect(equals(new Bill(), instanceOf(Bill, { total }))).toBe(false);
    expect(equals(instanceOf(Bill, { total }), new Bill())).toBe(false);
  }
  expect(equals(new Bill(), instanceOf(Bill, { taxes: mapOf(['a', [new Money('0.11')]]) }))).toBe(false);
});

test('private state is compared through a declared accessor', () => {
  class Dial {
    #level = 0;
    @m.property() get level(): number {
      return this.#level;
    }
    set level(level) {
      this.#level = level;
    }
  }
  expect(equals(new Dial(), new Dial())).toBe(true);
  expect(equals(new Dial(), instanceOf(Dial, { level: 1 }))).toBe(false);
});

test('cycles are equal if no walk tells them apart', () => {
  const ring = (...names: string[]) => {
    const nodes = names.map((name) => ({ name, next: {}, peers: new Set() }));
    nodes.forEach((node, index) => node.peers.add((node.next = nodes[(index + 1) % nodes.length])));
    return nodes[0];
  };
  expect(equals(ring('a', 'b'), ring('a', 'b'))).toBe(true);
  expect(equals(ring('a'), ring('a', 'a'))).toBe(true);
  expect(equals(ring('a', 'b'), ring('a', 'c'))).toBe(false);
  expect(equals(ring('a'), ring('a', 'a', 'b'))).toBe(false);
});

test('a pair that failed to match in a set is not taken for equal later', () => {
  const deep = (n: number) => nested(40, (inner) => [inner], n);
  const [one, two] = [deep(1), deep(2)];
  expect(equals([new Set([one, deep(2)]), one], [new Set([two, deep(1)]), two])).toBe(false);
});

test('shared parts are compared once', () => {
  const diamond = () => nested(100, (inner) => [inner, inner]);
  expect(equals(diamond(), diamond())).toBe(true);
  expect(equals(new Set([diamond(), 1]), new Set([1, diamond()]))).toBe(true);
});

test('large sets of objects in another order take a linear number of reads', () => {
  let reads = 0;
  const items = () =>
    Array.from({ length: 1000 }, (_, id) => ({
      get id() {
        reads++;
        return id;
      },
    }));
  expect(equals(new Set(items()), new Set(items().reverse()))).toBe(true);
  expect(reads).toBeLessThan(20_000);
});

test('nesting stops at maxDepth', () => {
  expect(equals(nested(256), nested(256))).toBe(true);
  for (const wrap of [(a: any) => [a], (a: any) => ({ a }), (a: any) => new Set([a]), (a: any) => mapOf([1, a])]) {
    expect(thrownIssueOf(() => equals(nested(20_000, wrap), nested(20_000, wrap))).code).toBe('limit');
  }
  expect(thrownIssueOf(() => equals(nested(5), nested(5), { maxDepth: 2 })).code).toBe('limit');
});
