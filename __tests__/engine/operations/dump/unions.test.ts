import * as m from 'modelith';
import { asLiteral, asMap, asUnion, dump } from 'modelith';
import { instanceOf } from '../../../support/models';
import { mistakeOf, thrownFaultsOf } from '../../../support/thrown';

class Square {
  @m.asLiteral('square') kind = 'square' as const;
  @m.asUint8() side = 1;
}

function shapeWith(tag: m.PropertyOptions, initial?: string) {
  class Circle {
    @m.property(tag) kind?: string = initial;
    @m.asUint8() radius = 2;
  }
  return Circle;
}

test.each<[string, m.PropertyOptions, string?]>([
  ['strictEqual', { valid: m.valid.strictEqual('circle') }],
  ['oneOf', { valid: m.valid.oneOf(['disc', 'circle']) }],
  ['an enum', { type: m.asEnumString({ Circle: 'circle' }) }],
  ['an initial value', {}, 'circle'],
])('a tag that is declared by %s chooses the member for a plain row', (...[, options, initial]) => {
  const as = m.asUnion([m.asNever(), Square, shapeWith(options, initial)], { tag: 'kind' });
  const row = { kind: 'circle', side: 1, radius: 2 };
  expect(m.dump(row, { as })).toEqual({ kind: 'circle', radius: 2 });
  expect(as.toLiteral(row, true)).toEqual([2, ['circle', 2]]);
});

test('a tag may be named by its wire name', () => {
  const Circle = shapeWith({ name: 'shape_kind' }, 'circle');
  const as = m.asUnion([Circle], { tag: 'shape_kind' });
  expect(m.dump({ kind: 'circle', radius: 2 }, { as })).toEqual({ shape_kind: 'circle', radius: 2 });
});

test('a wrongly declared tagged union is a DefinitionError on writing too', () => {
  const dumpAs = (other: m.Type, tag = 'kind') =>
    mistakeOf(() => m.dump(new Square(), { as: m.asUnion([Square, other], { tag }) }));
  expect(dumpAs(String)).toMatch(/classes/);
  expect(dumpAs(shapeWith({}))).toMatch(/Circle\.kind.*asLiteral/);
  expect(dumpAs(shapeWith({}, 'square'))).toMatch(/Circle\.kind.*"square"/);
  expect(dumpAs(shapeWith({}, 'circle'), 'sort')).toMatch(/Square\.sort/);
});

test('an instance is never written under the tag of another member', () => {
  const as = m.asUnion([Square, shapeWith({}, 'circle')], { tag: 'kind' });
  expect(thrownFaultsOf(() => m.dump(instanceOf(Square, { kind: 'circle' }), { as }))).toEqual(['type at kind']);
});

test('an instance whose tag was changed is not written as its class, which load would take for another', () => {
  const Circle = shapeWith({}, 'circle');
  const as = m.asUnion([Square, Circle], { tag: 'kind' });
  expect(() => m.dump(instanceOf(Circle, { kind: 'square' }), { as })).toThrow(m.ModelError);
});

test('asAny takes what the members before it leave', () => {
  const as = m.asArray(m.asUnion([BigInt, m.asAny()]));
  expect(m.dump([1n, { a: 1 }, null], { as })).toEqual(['1', { a: 1 }, null]);
  expect(as.toLiteral([1n, 1], true)).toEqual([
    [0, '1'],
    [1, 1],
  ]);
});

test('a map whose keys are a union of strings is an object in JSON', () => {
  const type = asMap(asUnion([asLiteral('a'), asLiteral('b')]), Number);
  expect(dump(new Map([['a', 1]]), { as: type })).toEqual({ a: 1 });
});
