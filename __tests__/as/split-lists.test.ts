import * as m from 'modelith';
import { asArray, load, valid } from 'modelith';
import { expectAgreement } from '../support/json-schema';
import { boxOf, faultsOf } from '../support/models';

const coerce = { coerce: true };
const Ids = asArray(Number, { split: ',' });
const Box = boxOf({ type: Ids, valid: valid.length(0, 3) }, [9]);
const read = (query: string) => load(Box, new URLSearchParams(query), coerce).value;

test('one text is cut, and each piece is read as an item', () => {
  expect([read('value=1,2,3'), read('value=1, 2'), read('value=7')]).toEqual([[1, 2, 3], [1, 2], [7]]);
  expect(faultsOf(Box, { value: '1,x' }, coerce)).toEqual(['value.1:type']);
  expect(faultsOf(Box, { value: '1,2,3,4' }, coerce)).toEqual(['value:length']);
});

test('a list is still a list, and blank text is still missing', () => {
  expect([read('value=1&value=2'), read('value[]=1'), read('value=')]).toEqual([[1, 2], [1], [9]]);
});

test('the separator is text, not a pattern', () => {
  expect(load(asArray(String, { split: '|' }), 'a,b|c', coerce)).toEqual(['a,b', 'c']);
  expect(load(asArray(String, { split: '..' }), 'a.b..c', coerce)).toEqual(['a.b', 'c']);
  expect(load(asArray(String, { split: ' ' }), 'read write', coerce)).toEqual(['read', 'write']);
});

test('lists inside each other are each cut at their own separator', () => {
  expect(load(asArray(Ids, { split: ';' }), '1,2;3', coerce)).toEqual([[1, 2], [3]]);
});

test('it is cut in a nullable type, and another list of the same items is not', () => {
  expect(load(m.asNullable(asArray(String, { split: ',' })), 'a,b', coerce)).toEqual(['a', 'b']);
  expect(load(asArray(String), 'a,b', coerce)).toEqual(['a,b']);
});

test('without coerce it is an array, in JSON, in its schema and in bytes', () => {
  expectAgreement(Ids, [[1, 2], []], ['1,2', ['1']]);
  expect(m.dump([1, 2], { as: Ids })).toEqual([1, 2]);
  expect(Ids.encode([1, 2])).toEqual(m.encode([Number], [1, 2]));
});
