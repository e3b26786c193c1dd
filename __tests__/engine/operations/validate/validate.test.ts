import * as m from 'modelith';
import { assert, property, valid, validationErrors, validationIssues } from 'modelith';
import { boxOf, faultsIn, instanceOf, modelErrorOf } from '../../../support/models';

class Line {
  @property('Quantity', valid.min(1)) quantity: number = 1;
}
class Order {
  @property('Id') id!: number;
  @property({ label: 'Lines', type: [Line], valid: valid.length(2) }) lines: Line[] = [];
  @property('Mail', valid.email()) mail: string = 'a@b.co';
}
const badLine = () => instanceOf(Line, { quantity: 0 });
const faults = (type: m.Type | undefined, value: unknown) =>
  faultsIn(instanceOf(boxOf(type ? { type } : {}), { value }));

test('reports presence, rule and type errors, through nested models, in field order', () => {
  const order = instanceOf(Order, { lines: [new Line(), badLine()], mail: 5 });
  const errors = ['Id is required', 'Lines[1].Quantity should be at least 1', 'Mail should be a string'];
  expect(validationErrors(order)).toEqual(errors);
  expect(validationIssues(order).map(({ message }) => message)).toEqual(errors);
  expect(modelErrorOf(() => assert(order)).errors).toEqual(errors);
});

test('a valid instance has none, and is left as it is', () => {
  const order = Object.freeze(instanceOf(Order, { id: 1, lines: Object.freeze([new Line(), new Line()]) }));
  expect(validationErrors(order)).toEqual([]);
  expect(assert(order)).toBeUndefined();
});

test("a list's length is reported beside its items' faults, in a load too", () => {
  const expected = ['lines.0.quantity:min', 'lines:length'];
  expect(faultsIn(instanceOf(Order, { id: 1, lines: [badLine()] })).sort()).toEqual(expected);
  expect(m.tryLoad(Order, { id: 1, lines: [{ quantity: 0 }] })).toMatchObject({ issues: { length: 2 } });
});

test.each<[m.Type, unknown, unknown[]]>([
  [Number, 1, [NaN, '1']],
  [BigInt, 1n, [1, '1']],
  [Date, new Date(0), ['1970-01-01', new Date(NaN)]],
  [m.asBytes(), Uint8Array.of(1), ['AQ==']],
  [m.asRegExp(), /a/, ['a']],
  [[Number], [1], [new Set([1]), 1]],
  [m.asSet(Number), new Set([1]), [[1]]],
  [m.asMap(String, Number), new Map([['a', 1]]), [{ a: 1 }, [['a', 1]]]],
  [m.asTuple([Number]), [1], [[], [1, 2]]],
  [m.asRecord(Number), { a: 1 }, [[1], new Map()]],
  [Line, new Line(), [[], 1]],
])('an instance holds loaded values, not their wire forms (%#)', (type, right, wrong) => {
  expect(faults(type, right)).toEqual([]);
  for (const value of wrong) {
    expect(faults(type, value)).toEqual(['value:type']);
  }
});

test.each<[m.Type, unknown, string]>([
  [m.asSet(Line), new Set([badLine()]), '0'],
  [m.asMap(String, Line), new Map([['a', badLine()]]), 'a'],
  [m.asRecord(m.asNullable(Line)), { z: null, a: badLine() }, 'a'],
  [m.asTuple([Number, Line]), [1, badLine()], '1'],
  [[m.asUnion([String, Line])], ['a', badLine()], '1'],
])('models are found in every container, typed or not (%#)', (type, value, key) => {
  expect(faults(type, value)).toEqual([`value.${key}.quantity:min`]);
  expect(faults(undefined, value)).toEqual([`value.${key}.quantity:min`]);
});

test("a subclass's instance meets its own rules", () => {
  class GiftLine extends Line {
    @property() note!: string;
  }
  expect(faults(Line, new GiftLine())).toEqual(['value.note:required']);
});

test('a plain object in place of a model meets the rules of that model', () => {
  expect(faults(Line, { quantity: 0 })).toEqual([expect.stringMatching(/^value/)]);
});

test('objects that refer to each other report each fault once', () => {
  class Person {
    @property('Age', valid.min(0)) age: number = -1;
    @property({ type: () => [Person] }) friends: Person[] = [];
  }
  const [ann, bob] = [new Person(), new Person()];
  ann.friends = [bob];
  bob.friends = [ann];
  expect(faultsIn(ann).filter((fault) => fault.endsWith(':min'))).toEqual(['age:min', 'friends.0.age:min']);
});

test('neither makers nor normalizers run', () => {
  const callback = jest.fn();
  expect(faultsIn(new (boxOf({ make: callback, normalize: callback }, 'a'))())).toEqual([]);
  expect(callback).not.toHaveBeenCalled();
});

test('readOnly and writeOnly fields are checked once they are set', () => {
  for (const options of [{ readOnly: true }, { writeOnly: true }]) {
    expect(faultsIn(instanceOf(boxOf({ ...options, valid: valid.min(1) }, 1), { value: 0 }))).toEqual(['value:min']);
  }
});

test.each([null, undefined, 5])('%p is not a valid model', (model) => {
  expect(faultsIn(model as never)).toEqual([':type']);
});

test('an instance of another model does not stand in for the declared one', () => {
  expect(faults(Line, new Order())).toEqual(['value:type']);
});

test('a field of unknown type is searched for models, and refuses null', () => {
  const Ruled = boxOf({ valid: valid.any() });
  expect(faultsIn(instanceOf(Ruled, { value: [new Date(), badLine()] }))).toEqual(['value.1.quantity:min']);
  expect(faultsIn(instanceOf(boxOf({ valid: valid.objInstance() }), { value: { a: badLine() } }))).toEqual([
    'value.a.quantity:min',
  ]);
  expect(faults(undefined, null)).toEqual(['value:type']);
});

test('it stops at maxErrors', () => {
  expect(faultsIn(instanceOf(Order, { mail: 5 }), { maxErrors: 1 })).toEqual(['id:required', ':limit']);
});
