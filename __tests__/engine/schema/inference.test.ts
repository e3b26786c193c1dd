import * as m from 'modelith';
import { load, make, property, type PropertyOptions, valid } from 'modelith';
import { boxOf, definitionErrorOf, faultsIn, faultsOf, instanceOf } from '../../support/models';

class Point {
  @property() x!: number;
}
class Decimal {}

function designed(designType: unknown, options: PropertyOptions = {}, ...initial: [unknown?]) {
  const Box = boxOf(options, ...initial);
  Reflect.defineMetadata('design:type', designType, Box.prototype, 'value');
  return Box;
}
const valueOf = (Box: ReturnType<typeof boxOf>, value: unknown) => load(Box, { value }).value;
const DAY = '1970-01-01';

describe('the first known source gives the type', () => {
  test('the stated type, before the maker', () => {
    expect(valueOf(designed(String, { type: Date, make: make.string() }), DAY)).toEqual(new Date(0));
  });

  test('the maker, before design:type', () => {
    expect(valueOf(designed(String, { make: make.int() }), '1')).toBe(1);
  });

  test('design:type, before the rule', () => {
    expect(faultsOf(designed(String, { valid: valid.oneOf([1]) }), { value: 1 })).toEqual(['value:type']);
  });

  test('the rule, before the initial value', () => {
    expect(valueOf(designed(Object, { valid: valid.date() }, 'never'), DAY)).toEqual(new Date(0));
  });

  test.each<[unknown, unknown, unknown]>([
    ['a', 'b', 'b'],
    [0, 1, 1],
    [false, true, true],
    [0n, '1', 1n],
    [new Date(5), DAY, new Date(0)],
    [new Point(), { x: 1 }, instanceOf(Point, { x: 1 })],
    [['a'], ['b'], ['b']],
  ])('the initial value %p', (initial, input, value) => {
    const Box = designed(Object, {}, initial);
    expect(valueOf(Box, input)).toStrictEqual(value);
    expect(faultsOf(Box, { value: Symbol() })).toEqual(['value:type']);
  });

  test.each<[unknown, unknown, unknown]>([
    [String, 'a', 'a'],
    [Number, 1, 1],
    [Boolean, true, true],
    [BigInt, '1', 1n],
    [Date, DAY, new Date(0)],
    [Point, { x: 1 }, instanceOf(Point, { x: 1 })],
  ])('the design:type %p', (designType, input, value) => {
    expect(valueOf(designed(designType), input)).toStrictEqual(value);
    expect(faultsOf(designed(designType), { value: [] })).toEqual(['value:type']);
  });
});

describe('a later source gives the item type', () => {
  test('of an Array', () => {
    expect(valueOf(designed(Array, { valid: valid.arrayOf(valid.date()) }), [DAY])).toEqual([new Date(0)]);
    expect(valueOf(designed(Array, { make: make.arrayOf() }, [0n]), '1')).toEqual([1n]);
    expect(valueOf(designed(Array, { type: Array }, [new Date()]), [DAY])).toEqual([new Date(0)]);
  });

  test('of a Set and a Map', () => {
    expect(valueOf(designed(Set, {}, new Set([0n])), ['1'])).toEqual(new Set([1n]));
    expect(valueOf(designed(Map, {}, new Map([['a', 0n]])), { b: '1' })).toEqual(new Map([['b', 1n]]));
  });
});

describe('rules that imply a type', () => {
  test.each<[string, m.PropertyValidator, unknown, unknown?]>([
    ['string', valid.string(), 'a'],
    ['stringLength', valid.stringLength(), 'a'],
    ['stringRegMatch', valid.stringRegMatch('a'), 'a'],
    ['stringUuid', valid.stringUuid(), '00000000-0000-0000-0000-000000000000'],
    ['email', valid.email(), 'a@b.co'],
    ['url', valid.url(), 'https://example.com'],
    ['number', valid.number(), '1', 1],
    ['integer', valid.integer(), '1', 1],
    ['multipleOf', valid.multipleOf(2), '4', 4],
    ['multipleOf a bigint', valid.multipleOf(2n), '4', 4n],
    ['boolean', valid.boolean(), 'yes', true],
    ['bigint', valid.bigint(), '1', 1n],
    ['date', valid.date(), DAY, new Date(0)],
    ['oneOf', valid.oneOf([1, 2]), '2', 2],
    ['oneOf with null', valid.oneOf([true, null]), 'on', true],
    ['strictEqual', valid.strictEqual(1n), '1', 1n],
    ['arrayOf', valid.arrayOf(valid.number()), ['1'], [1]],
    ['min of a number', valid.min(0), '1', 1],
    ['max of a bigint', valid.max(5n), '1', 1n],
    ['min of a Date', valid.min(new Date(0)), DAY, new Date(0)],
    ['objValidModel', valid.objValidModel(Point), { x: '1' }, instanceOf(Point, { x: 1 })],
    ['objInstance', valid.objInstance(Point), { x: '1' }, instanceOf(Point, { x: 1 })],
    ['and', valid.and([valid.required(), valid.number()]), '1', 1],
    ['or of one type', valid.or([valid.max(0), valid.min(9)]), '9', 9],
    ['maybe', valid.maybe(valid.number()), '1', 1],
    ['message', valid.message(valid.number(), 'No'), '1', 1],
  ])('%s', (_name, rule, input, ...[value = input]) => {
    const Box = boxOf({ valid: rule });
    expect(load(Box, { value: input }, { coerce: true }).value).toStrictEqual(value);
    expect(faultsOf(Box, { value: () => 1 })).toEqual(['value:type']);
  });

  test('oneOf and or with several types take each', () => {
    for (const rule of [valid.oneOf(['a', 1]), valid.or([valid.string(), valid.number()])]) {
      expect(load([boxOf({ valid: rule })], [{ value: 'a' }, { value: 1 }])).toEqual([{ value: 'a' }, { value: 1 }]);
      expect(faultsOf(boxOf({ valid: rule }), { value: true })).toHaveLength(1);
    }
  });
});

describe.each<[string, () => ReturnType<typeof boxOf>]>([
  ['nothing', () => boxOf({})],
  ['Object', () => designed(Object)],
  ['Function', () => designed(Function)],
  ['an undeclared class', () => designed(Decimal)],
  ['URL', () => designed(URL)],
  ['RegExp', () => designed(RegExp)],
  ['a bare Array', () => designed(Array, {}, [])],
  ['a bare Set', () => designed(Set)],
  ['a bare Map', () => designed(Map, {}, new Map())],
  ['a list of Object', () => boxOf({ type: [Object] })],
  ['a stated class that declares nothing and needs arguments', () => boxOf({ type: URL })],
  ['an initial null', () => boxOf({}, null)],
  ['an initial plain object', () => boxOf({}, {})],
  ['an initial instance of an undeclared class', () => boxOf({}, new Decimal())],
  ['length', () => boxOf({ valid: valid.length(1) })],
  ['required', () => boxOf({ valid: valid.required() })],
  ['not', () => boxOf({ valid: valid.not(valid.string()) })],
  ['lambda', () => boxOf({ valid: valid.lambda(() => true) })],
  ["a user's validator", () => boxOf({ valid: () => [] })],
  ['arrayOf with no rule', () => boxOf({ valid: valid.arrayOf() })],
])('a field typed by %s', (_name, declare) => {
  test('is a DefinitionError that names class, field and fix, whatever the data', () => {
    const Outer = boxOf({ type: [declare()], optional: true });
    for (const call of [() => load(Outer, {}), () => m.tryLoad(Outer, {}), () => m.parse(Outer, '{}')]) {
      expect(definitionErrorOf(call).message).toMatch(/Box\.value.*type/);
    }
  });
});

test('asAny, valid.any or a maker excuses an unknown type', () => {
  for (const options of [{ type: m.asAny() }, { valid: valid.any() }, { make: (raw: unknown) => raw }]) {
    expect(valueOf(designed(Object, options), { a: 1 })).toEqual({ a: 1 });
    expect(valueOf(designed(Array, options), [1, 'a'])).toEqual([1, 'a']);
  }
  expect(valueOf(designed(Decimal, { make: () => new Decimal() }), '1.5')).toBeInstanceOf(Decimal);
  expect(valueOf(boxOf({ valid: valid.arrayOf(valid.any()) }), [1, 'a'])).toEqual([1, 'a']);
});

test('valid.any does not switch off a known type', () => {
  expect(faultsOf(designed(Number, { valid: valid.any() }), { value: 'a' })).toEqual(['value:type']);
});

test('validation tolerates an unknown type, and runs its rules', () => {
  const Box = boxOf({ valid: valid.length(2) });
  expect(faultsIn(instanceOf(Box, { value: [1, 2] }))).toEqual([]);
  expect(faultsIn(instanceOf(Box, { value: 'a' }))).toEqual(['value:length']);
});

test('arrow functions allow cycles and classes that are declared later', () => {
  class Author {
    @property({ type: () => [Book] }) books!: unknown[];
  }
  class Book {
    @m.asNullable(() => Author) editor!: unknown;
  }
  const { books } = load(Author, { books: [{ editor: { books: [] } }] });
  expect(books).toStrictEqual([instanceOf(Book, { editor: instanceOf(Author, { books: [] }) })]);
});

test('an enum that swc emits as the design:type takes its members', () => {
  for (const [members, value] of [
    [{ Red: 'red' }, 'red'],
    [{ 0: 'Low', Low: 0 }, 0],
  ] as const) {
    expect(valueOf(designed(members), value)).toBe(value);
    expect(faultsOf(designed(members), { value: 'Low' })).toEqual(['value:type']);
  }
});

test('a maker supplies the item type of a list that may be null', () => {
  const Box = boxOf({ type: Array, make: make.nullable(make.arrayOf(make.int())) });
  expect([valueOf(Box, ['1']), valueOf(Box, null)]).toEqual([[1], null]);
  expect(faultsIn(instanceOf(Box, { value: ['1'] }))).toEqual(['value.0:type']);
});

test('the items of arrayOf may be null if its rule says so', () => {
  expect(valueOf(boxOf({ valid: valid.arrayOf(valid.maybe(valid.date())) }), [null, DAY])).toEqual([null, new Date(0)]);
});

test('what an arrow function throws is passed on', () => {
  expect(() => load(boxOf({ type: () => JSON.parse('{') }), {})).toThrow(SyntaxError);
});
