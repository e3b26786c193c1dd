import * as m from 'modelith';
import { configure, load, property, type Type, valid } from 'modelith';
import { boxOf, faultsIn, faultsOf, instanceOf, issuesOf, nested } from '../../../support/models';

afterEach(() => configure({ maxDepth: undefined, maxErrors: undefined, maxDigits: undefined, maxBytes: undefined }));

const codesOf = (...call: Parameters<typeof issuesOf>) => issuesOf(...call).map(({ code }) => code);

class Link {
  @property({ type: () => Link, optional: true }) next?: Link;
}
const List: Type = m.asArray(() => List);
const Bag: Type = m.asSet(() => Bag);
const Table: Type = m.asRecord(() => Table);
const Index: Type = m.asMap(String, () => Index);
const Json: Type = m.asUnion([Number, [() => Json]]);
const inObject = (next: unknown) => ({ next });
const inArray = (item: unknown) => [item];

describe.each<[string, Type, (inner: unknown) => unknown, unknown]>([
  ['classes', Link, inObject, {}],
  ['arrays', List, inArray, []],
  ['sets', Bag, inArray, []],
  ['records', Table, inObject, {}],
  ['maps', Index, inObject, {}],
  ['unions', Json, inArray, []],
  ['objects in asAny', m.asAny(), inObject, {}],
  ['arrays in asAny', m.asAny(), inArray, []],
])('maxDepth on %s', (_name, type, wrap, innermost) => {
  const levels = (count: number) => nested(count - 1, wrap, innermost);

  test('is 256', () => {
    expect(codesOf(type, levels(256))).toEqual([]);
    expect(codesOf(type, levels(257))).toEqual(['limit']);
    expect(codesOf(type, levels(50_000))).toEqual(['limit']);
  });

  test('is an option', () => {
    configure({ maxDepth: 3 });
    expect(codesOf(type, levels(4))).toEqual(['limit']);
    expect(codesOf(type, levels(4), { maxDepth: 4 })).toEqual([]);
  });

  test('gives no stack overflow when it is lifted', () => {
    expect(codesOf(type, levels(50_000), { maxDepth: Infinity })).toEqual(['limit']);
  });
});

test('maxDepth holds for kept keys, loadData and validation', () => {
  const deep = nested(300, inObject, {});
  expect(codesOf(Link, { other: deep }, { unknown: 'keep' })).toEqual(['limit']);
  expect(m.loadData(new Link(), deep)).toBe(false);
  const chain = nested(299, (next) => instanceOf(Link, { next }), new Link());
  expect(m.validationIssues(chain).map(({ code }) => code)).toEqual(['limit']);
  expect(faultsIn(chain, { maxDepth: 300 })).toEqual([]);
});

test('input that contains itself is refused', () => {
  const loop: any = {};
  loop.next = loop;
  for (const type of [Link, Table, m.asAny()]) {
    expect(codesOf(type, loop)).toEqual([expect.stringMatching(/^(limit|cycle)$/)]);
  }
});

describe('maxErrors', () => {
  const bad = (count: number) => Array<string>(count).fill('x');
  const keyed = (count: number) => Object.fromEntries(bad(count).map((value, index) => [`k${index}`, value]));

  test('is 100, and then one issue says that more were left out', () => {
    expect(codesOf([Number], bad(100))).toEqual(Array(100).fill('type'));
    expect(codesOf([Number], bad(101))).toEqual([...Array(100).fill('type'), 'limit']);
    expect(issuesOf([Number], bad(5000))[100].message).toMatch(/more/i);
  });

  test.each<[string, Type, unknown, string]>([
    ['a set', m.asSet(Number), bad(9), 'type'],
    ['a record', m.asRecord(Number), keyed(9), 'type'],
    ['a map', m.asMap(String, Number), keyed(9), 'type'],
    ['a tuple', m.asTuple([Number, Number, Number, Number]), bad(4), 'type'],
    ['unknown keys', Link, keyed(9), 'unknown_key'],
    ['rules on items', boxOf({ valid: valid.arrayOf(valid.email()) }), { value: bad(9) }, 'email'],
    ['the messages of one validator', boxOf({ type: Number, valid: () => bad(9) }), { value: 1 }, 'custom'],
  ])('holds in %s', (_name, type, data, code) => {
    expect(codesOf(type, data, { maxErrors: 2, unknown: 'reject' })).toEqual([code, code, 'limit']);
  });

  test('stops the work', () => {
    let reads = 0;
    const row = Object.defineProperty({}, 'value', {
      get: () => {
        reads++;
        return 'x';
      },
    });
    issuesOf([boxOf({ type: Number })], Array(100_000).fill(row));
    expect(reads).toBeLessThan(500);
  });

  test('of 0 still refuses the data', () => {
    configure({ maxErrors: 0 });
    expect(codesOf([Number], bad(1))).toEqual(['limit']);
  });

  test('holds in validation', () => {
    const box = instanceOf(boxOf({ type: [Number] }), { value: bad(9) });
    expect(faultsIn(box, { maxErrors: 1 })).toEqual(['value.0:type', ':limit']);
  });
});

describe('maxDigits', () => {
  test('is 4,096, the sign not counted', () => {
    expect(load(BigInt, `-${'9'.repeat(4096)}`)).toBe(1n - 10n ** 4096n);
    expect(faultsOf(BigInt, '9'.repeat(4097))).toEqual([':limit']);
  });

  test('is an option, and holds for makers', () => {
    configure({ maxDigits: 3 });
    expect(faultsOf(BigInt, '1000')).toEqual([':limit']);
    expect(load(BigInt, '1000', { maxDigits: 4 })).toBe(1000n);
    expect(faultsOf(boxOf({ make: m.make.bigInt() }), { value: '1000' })).toEqual(['value:limit']);
  });
});

test('maxBytes bounds parse', () => {
  expect(m.parse([Number], '[1,2]', { maxBytes: 5 })).toEqual([1, 2]);
  expect(m.tryParse([Number], '[1,2]', { maxBytes: 4 })).toMatchObject({ issues: [{ code: 'limit' }] });
});

test('maxDepth holds inside the sets, maps and instances of asAny', () => {
  const wraps = [
    (item: unknown) => new Set([item]),
    (item: unknown) => new Map([[1, item]]),
    (next: unknown) => instanceOf(Link, { next }),
  ];
  for (const wrap of wraps) {
    expect(codesOf(m.asAny(), nested(300, wrap, 1))).toEqual(['limit']);
  }
});

test('maxErrors spares the later fields of a class', () => {
  const maker = jest.fn(String);
  class Row {
    @property({ type: [Number] }) cells!: number[];
    @property({ make: maker }) note!: string;
  }
  expect(codesOf(Row, { cells: ['a', 'b'], note: 1 }, { maxErrors: 1 })).toEqual(['type', 'limit']);
  expect(maker).not.toHaveBeenCalled();
});

test('a node nested 1,000 deep meets the limit', () => {
  class Node {
    @property({ type: () => Node, optional: true }) next?: Node;
  }
  const data = nested(1000, (next) => ({ next }), {});
  expect(faultsOf(Node, data)).toEqual([expect.stringMatching(/^(next\.)+next:limit$/)]);
});
