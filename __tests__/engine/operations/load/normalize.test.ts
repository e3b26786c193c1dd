import { asAny, asMap, asNullable, asRecord, asSet, asTuple, load, loadData, property, type Type } from 'modelith';
import { boxOf, faultsOf, filled, instanceOf } from '../../../support/models';

const trim = (text: string) => text.trim();

class Point {
  @property() x!: number;
}

test.each<[Type, unknown, unknown]>([
  [[[String]], [[' a ']], [['a']]],
  [[asNullable(String)], [' a ', null], ['a', null]],
  [asSet(String), [' a ', 'a'], new Set(['a'])],
  [asMap(String, String), { ' k ': ' a ' }, new Map([[' k ', 'a']])],
  [asRecord(String), { ' k ': ' a ' }, { ' k ': 'a' }],
  [asAny(), [' a '], ['a']],
  [asAny(), ' a ', 'a'],
])('a normalizer gets each item of a collection (%#)', (type, value, expected) => {
  expect(load(boxOf({ type, normalize: trim }), { value }).value).toEqual(expected);
  expect(filled({ type, normalize: trim }, value)).toEqual(expected);
});

test('it gets a model as an instance', () => {
  const Box = boxOf({ type: [Point], normalize: (point: Point) => Object.assign(point, { x: Math.abs(point.x) }) });
  expect(load(Box, { value: [{ x: -1 }] }).value).toStrictEqual([instanceOf(Point, { x: 1 })]);
});

test('it never sees the wrong primitive that loadData copies', () => {
  expect(filled({ type: String, normalize: trim }, 5)).toBe(5);
  expect(filled({ type: [String], normalize: trim }, [5, ' a '])).toEqual([5, 'a']);
});

test('loadData leaves a value that it was not sent as it is', () => {
  const box = new (boxOf({ normalize: trim }, ' a '))();
  loadData(box, {});
  expect(box.value).toBe(' a ');
});

test('it gets a tuple whole, since its items differ in type', () => {
  const Box = boxOf({ type: asTuple([Number, Number]), normalize: (pair: number[]) => pair.sort() });
  expect(load(Box, { value: [2, 1] }).value).toEqual([1, 2]);
});

test('a normalizer never sees a number in place of a string', () => {
  const Box = boxOf({ type: String, normalize: (text: string) => text.trim() });
  expect(faultsOf(Box, { value: 5 })).toEqual(['value:type']);
});
