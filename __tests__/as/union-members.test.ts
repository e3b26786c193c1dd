import * as m from 'modelith';
import { asUnion, load, property, type Type, valid } from 'modelith';
import { boxOf, errorsOf, faultsIn, instanceOf } from '../support/models';

const faults = (type: Type, value: unknown) => faultsIn(instanceOf(boxOf({ type: [type] }), { value: [value] }));

class Point {
  @property({ valid: valid.min(0) }) x!: number;
}
class Label {
  @property() text!: string;
}
const Link = m.asCustom(String, { is: (value) => value instanceof URL, load: (text) => new URL(text), dump: String });

describe.each<[string, Type, unknown, RegExp]>([
  ['a number', Number, 1, /number/],
  ['a date', Date, new Date(0), /date/],
  ['an array', [Number], [1], /array/],
  ['a tuple', m.asTuple([Number]), [1], /array/],
  ['a set', m.asSet(Number), new Set([1]), /set/],
  ['a map', m.asMap(String, Number), new Map([['a', 1]]), /map/],
  ['a record', m.asRecord(Number), { a: 1 }, /object/],
  ['a class', Point, instanceOf(Point, { x: 1 }), /Point/],
  ['null', m.asNullable(Number), null, /number.*null/],
  ['a nullable value', m.asNullable(Number), 1, /number.*null/],
  ['a union', asUnion([m.asNever(), BigInt, Number]), 1n, /bigint.*number/],
  ['a null literal', m.asLiteral(null), null, /null/],
  ['a custom type', Link, new URL('https://example.com'), /boolean or /],
])('a union with %s', (_name, member, value, noun) => {
  const Either = asUnion([Boolean, member]);

  test('loads and validates it', () => {
    expect(load(Either, value)).toEqual(value);
    expect(faults(Either, value)).toEqual([]);
  });

  test('names it when nothing fits', () => {
    expect(faults(Either, Symbol())).toEqual(['value.0:type']);
    expect(errorsOf(Either, Symbol())).toEqual([expect.stringMatching(noun)]);
  });
});

test('members that look alike are told apart by their contents', () => {
  const Lists = asUnion([[String], [Point], [Label]]);
  expect(faults(Lists, [instanceOf(Label, { text: 'a' })])).toEqual([]);
  expect(faults(Lists, [instanceOf(Point, { x: -1 })])).toEqual(['value.0.0.x:min']);
  expect(faults(Lists, [{ x: -1 }])).toEqual(['value.0.0.x:min']);
  expect(faults(Lists, [5])).toEqual(['value.0:type']);
});

test('an instance is valid if any member takes it, as load would have it', () => {
  const [Small, Large] = [boxOf({ valid: valid.max(9) }), boxOf({ valid: valid.min(10) })];
  const Box = boxOf({ type: asUnion([[Small], [Large]]) });
  expect(faultsIn(load(Box, { value: [{ value: 10 }] }))).toEqual([]);
});

test('a class is found inside a nested union, before its parent', () => {
  class Corner extends Point {
    @property() y!: number;
  }
  expect(faults(asUnion([Point, asUnion([Label, Corner])]), instanceOf(Corner, { x: 1 }))).toEqual([
    'value.0.y:required',
  ]);
});

test('asAny takes what is left, and a union of nothing takes nothing', () => {
  expect(faults(asUnion([Number, m.asAny()]), 'a')).toEqual([]);
  expect(errorsOf(asUnion([m.asNever()]), 1)).toHaveLength(1);
});

test.each<[string, ReturnType<typeof boxOf>]>([
  ['strictEqual', boxOf({ valid: valid.strictEqual('b') })],
  ['oneOf', boxOf({ valid: valid.oneOf(['b', 'c']) })],
  ['an initial value', boxOf({}, 'b')],
  ['an enum', boxOf({ type: m.asEnumString({ B: 'b' }) })],
])('a tag may be declared by %s', (_name, Member) => {
  const Tagged = asUnion([boxOf({ type: m.asLiteral('a') }), Member], { tag: 'value' });
  expect(load(Tagged, { value: 'b' })).toBeInstanceOf(Member);
});

test('a tag may be named as on the wire, and must be a field', () => {
  const Member = boxOf({ type: m.asLiteral('a'), name: '@type' });
  expect(load(asUnion([Member], { tag: '@type' }), { '@type': 'a' })).toBeInstanceOf(Member);
  expect(() => load(asUnion([Member], { tag: 'kind' }), {})).toThrow(/Box\.kind/);
});
