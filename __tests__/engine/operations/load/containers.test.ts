import { runInNewContext } from 'node:vm';
import * as m from 'modelith';
import { asAny, asArray, asMap, asNullable, asRecord, asSet, asTuple, load, property, valid } from 'modelith';
import { boxOf, deepFreeze, errorsOf, faultsIn, faultsOf, instanceOf } from '../../../support/models';

class Point {
  @property() x!: number;
}
const point = (x: number) => instanceOf(Point, { x });
const HOSTILE = '{"__proto__":{"x":1},"constructor":{"x":2},"toString":{"x":3}}';

describe('an array', () => {
  test('loads its items, however it is written', () => {
    for (const type of [[Point], asArray(Point), asArray(m.asClass(Point)), () => [Point], [() => Point]]) {
      expect(load(type, [{ x: 1 }])).toStrictEqual([point(1)]);
    }
  });

  test.each([['ab'], [{ 0: 'a', length: 1 }], [new Set(['a'])], [null]])('is not made of %p', (input) => {
    expect(faultsOf([String], input)).toEqual([':type']);
  });

  test('reports every bad item, holes too, at any depth', () => {
    expect(faultsOf([[Number]], [[1, 'a'], 2, [null]])).toEqual(['0.1:type', '1:type', '2.0:type']);
    expect(faultsOf([Number], new Array(1))).toEqual([expect.stringMatching(/^0:(type|required)$/)]);
  });

  test('of never is empty', () => {
    expect(load([m.asNever()], [])).toEqual([]);
    expect(faultsOf([m.asNever()], [1])).toEqual(['0:type']);
  });
});

describe('a set', () => {
  test('takes an array or a Set', () => {
    expect(load(asSet(Number), [1, 2, 1])).toEqual(new Set([1, 2]));
    expect(load(asSet(Point), new Set([{ x: 1 }]))).toStrictEqual(new Set([point(1)]));
    expect(load(asSet(Number), runInNewContext('new Set([1])'))).toEqual(new Set([1]));
  });

  test('reports the position of a bad item', () => {
    expect(faultsOf(asSet(Number), new Set([1, 'a']))).toEqual(['1:type']);
    expect(faultsOf([asSet(Number)], [{}, 1, new Map()])).toEqual(['0:type', '1:type', '2:type']);
  });
});

describe('a map', () => {
  const Points = asMap(String, Point);

  test.each([[new Map([['a', { x: 1 }]])], [[['a', { x: 1 }]]], [{ a: { x: 1 } }]])('takes %p', (input) => {
    expect(load(Points, input)).toStrictEqual(new Map([['a', point(1)]]));
  });

  test('loads its keys', () => {
    expect(load(asMap(Date, BigInt), [['1970-01-01', '1']])).toEqual(new Map([[new Date(0), 1n]]));
    expect(faultsOf(asMap(m.asLiteral('a'), Number), { b: 1 })).toEqual(['b:type']);
  });

  test('reads number keys from an object, whose keys can only be text', () => {
    expect(load(asMap(Number, String), { 1: 'a' })).toEqual(new Map([[1, 'a']]));
    expect(faultsOf(asMap(Number, String), { one: 'a' })).toEqual(['one:type']);
  });

  test("matches an object's enum keys exactly, unless it is asked to coerce", () => {
    expect(faultsOf(asMap(m.asLiteral('a'), Number), { a: 1, A: 2, ' a ': 3 })).toEqual(['A:type', ' a :type']);
  });

  test('puts the key in the path', () => {
    expect(faultsOf(Points, { a: { x: 1 }, b: { x: '1' } })).toEqual(['b.x:type']);
    expect(faultsOf(Points, new Map([['b', {}]]))).toEqual(['b.x:required']);
  });

  test.each([[[['a']]], [[['a', { x: 1 }, 3]]], [['ab']], [[null]]])('refuses the pairs %j', (input) => {
    expect(faultsOf(Points, input)).toEqual(['0:type']);
  });

  test.each([['a'], [5], [null], [new Set()], [new Date()]])('is not made of %p', (input) => {
    expect(faultsOf(Points, input)).toEqual([':type']);
  });

  test('takes any key', () => {
    expect([...load(Points, JSON.parse(HOSTILE)).keys()]).toEqual(['__proto__', 'constructor', 'toString']);
  });
});

describe('a tuple', () => {
  const Pair = asTuple([String, Date]);

  test('loads each position by its type', () => {
    expect(load(Pair, ['a', '1970-01-01'])).toEqual(['a', new Date(0)]);
    expect(faultsOf(Pair, [1, 'b'])).toEqual(['0:type', '1:type']);
    expect(load(asTuple([]), [])).toEqual([]);
  });

  test.each([[['a']], [['a', '1970-01-01', 1]], ['ab'], [{}]])('is not made of %j', (input) => {
    expect(faultsOf(Pair, input)).toEqual([':type']);
  });
});

describe.each([
  ['a record', asRecord(Point)],
  ['asAny', asAny()],
])('%s', (_name, type) => {
  test('takes every key as data', () => {
    const value = load(type, JSON.parse(HOSTILE)) as object;
    expect(Object.entries(value).map(([key, { x }]) => [key, x])).toEqual([
      ['__proto__', 1],
      ['constructor', 2],
      ['toString', 3],
    ]);
    expect('x' in value).toBe(false);
  });

  test('takes an object with no prototype, and no inherited keys', () => {
    expect(load(type, Object.assign(Object.create(null), { a: { x: 1 } }))).toEqual({ a: { x: 1 } });
  });
});

test.each([[[]], ['a'], [null], [new Map([['a', 1]])], [new Date()]])('a record is not made of %p', (input) => {
  expect(faultsOf(asRecord(Number), input)).toEqual([':type']);
});

test('asAny copies at every level', () => {
  const input = {
    list: [{}],
    at: new Date(1),
    set: new Set([[1]]),
    map: new Map([['k', {}]]),
    bytes: Uint8Array.of(1),
  };
  const value = load(asAny(), input) as typeof input;
  const parts = (of: typeof input) => [of, ...Object.values(of), of.list[0], [...of.set][0], of.map.get('k')];
  expect(value).toEqual(input);
  expect(parts(value).filter((part) => parts(input).includes(part))).toEqual([]);
});

test.each([new Float32Array(1), new ArrayBuffer(1)])('asAny does not share %p with the input', (input) => {
  const value = load(asAny(), input);
  expect(value).toEqual(input);
  expect(value === input).toBe(false);
});

test('asNullable adds null and nothing else', () => {
  expect(load([asNullable(Date)], [null, '1970-01-01'])).toEqual([null, new Date(0)]);
  expect(load(asNullable(asNullable(m.asNever())), null)).toBeNull();
  expect(faultsOf(boxOf({ type: asNullable(String) }), {})).toEqual(['value:required']);
  expect(faultsOf(boxOf({ type: asNullable(String) }), { value: 1 })).toEqual(['value:type']);
});

describe('a class', () => {
  test.each([[[]], ['a'], [5], [null], [() => 1]])('is not made of %p', (input) => {
    expect(faultsOf(Point, input)).toEqual([':type']);
  });

  test('is made of any other object, with inherited keys and getters', () => {
    expect(load(Point, Object.create({ x: 1 }))).toStrictEqual(point(1));
    expect(load(Point, Object.defineProperty(Object.create(null), 'x', { get: () => 2 }))).toStrictEqual(point(2));
  });

  test.each(['toString', 'constructor', 'valueOf', '__proto__'])('reads the name %s only as an own key', (name) => {
    const Box = boxOf({ type: String, name });
    expect(faultsOf(Box, {})).toEqual([`${name}:required`]);
    expect(load(Box, JSON.parse(`{"${name}":"own"}`)).value).toBe('own');
  });

  test('with no fields loads where it is stated', () => {
    class Empty {}
    expect(load(m.asClass(Empty), { a: 1 })).toStrictEqual(new Empty());
  });

  test('leaves the input as it was, and shares nothing with it', () => {
    class Shape {
      @property({ type: [Point] }) points!: Point[];
      @property({ type: [String] }) tags!: string[];
      @property() centre!: Point;
      @asAny() extra: any;
    }
    const input = deepFreeze({ points: [{ x: 1 }], tags: ['a'], centre: point(2), extra: { a: [] } });
    const shape = load(Shape, input);
    expect(shape).toEqual(input);
    expect([shape, ...Object.values(shape), shape.points[0], shape.extra.a].filter(Object.isFrozen)).toEqual([]);
  });
});

describe('asCustom', () => {
  class Cents {
    constructor(readonly amount: number) {}
  }
  const Money = m.asCustom(String, {
    is: (value) => value instanceof Cents,
    load(text: string) {
      if (!/^\d+\.\d\d$/.test(text)) {
        throw new Error('not an amount');
      }
      return new Cents(Number(text.replace('.', '')));
    },
    dump: ({ amount }: Cents) => (amount / 100).toFixed(2),
  });

  test('loads from its wire type', () => {
    expect(load([Money], ['1.50'])).toStrictEqual([new Cents(150)]);
    expect(errorsOf(boxOf({ type: Money }), { value: 1.5 })).toEqual(['value should be a string']);
  });

  test('copies a loaded value through its dumped form', () => {
    const cents = new Cents(150);
    expect(load(Money, cents)).toStrictEqual(cents);
    expect(load(Money, cents)).not.toBe(cents);
  });

  test('reports a conversion that throws at its field', () => {
    expect(faultsOf(boxOf({ type: Money }), { value: 'x' })).toEqual([expect.stringMatching(/^value:/)]);
  });

  test('refuses a conversion whose result is not of the type', () => {
    expect(faultsOf(m.asCustom(String, { is: Number.isFinite, load: Number, dump: String }), 'x')).toEqual([':type']);
  });

  test('is built by loadData, from the wire type alone', () => {
    const box = new (boxOf({ type: [Money] }))();
    expect(m.loadData(box, { value: ['1.50', null] })).toBe(true);
    expect([m.loadData(box, { value: [1.5] }), m.loadData(box, { value: [{}] })]).toEqual([false, false]);
    expect(box.value).toStrictEqual([new Cents(150), null]);
  });

  test("takes a maker's result that is loaded already", () => {
    const Hex = m.asCustom(String, { is: Number.isInteger, load: (text) => parseInt(text, 16), dump: String });
    expect(load([boxOf({ type: Hex, make: (raw) => raw })], [{ value: 10 }, { value: '10' }])).toEqual([
      { value: 10 },
      { value: 16 },
    ]);
  });

  test('gives rules the loaded value, and validates by `is`', () => {
    const Box = boxOf({ type: Money, valid: valid.lambda((cents: Cents) => cents.amount > 100) });
    expect(faultsOf(Box, { value: '0.99' })).toHaveLength(1);
    expect(faultsIn(load(Box, { value: '1.01' }))).toEqual([]);
    expect(faultsIn(instanceOf(Box, { value: '1.01' }))).toEqual(['value:type']);
  });
});

test('asAny copies instances with their class, and built-in values', () => {
  class Plain {
    list = [1];
  }
  const input = [point(1), new Plain(), /a/g, new URL('https://example.com/a')];
  const value: unknown[] = load(asAny(), input);
  expect(value).toStrictEqual(input);
  expect(value.filter((item, index) => item === input[index])).toEqual([]);
});

test('a record leaves out a key that holds undefined', () => {
  expect(Object.keys(load(asRecord(Number), { a: 1, b: undefined }))).toEqual(['a']);
});

test('two spellings of one map key are an error', () => {
  expect(errorsOf(asMap(Number, String), { 1: 'a', '01': 'b' })).toEqual(['Value has the same key twice']);
});

test('asAny passes an object with private state by reference', () => {
  class Money {
    #cents = 5;
    get cents() {
      return this.#cents;
    }
  }
  expect(load(asAny(), { price: new Money() }).price.cents).toBe(5);
});
