import * as m from 'modelith';
import { load, type Type } from 'modelith';
import { definitionErrorOf } from '../support/models';

test.each<[string, () => Type]>([
  ['asUnion', () => m.asUnion(String as never)],
  ['asTuple', () => m.asTuple(String as never)],
  ['asCustom', () => m.asCustom(String, { load: String } as never)],
  ['asCustom', () => m.asCustom(String, undefined as never)],
  ['asEnumString', () => m.asEnumString({ Low: 0 } as never)],
  ['asEnumString', () => m.asEnumString(undefined as never)],
  ['asEnumFloat64', () => m.asEnumFloat64({ Red: 'red' })],
  ['asLiteral', () => m.asLiteral()],
  ['asLiteral', () => m.asLiteral({} as never)],
])('%s names itself when its arguments are wrong', (name, build) => {
  expect(definitionErrorOf(() => load(build(), 1)).message).toContain(name);
});

test('a union that is its own member is refused', () => {
  const Loop: Type = m.asUnion([String, m.asNullable(() => Loop)]);
  expect(() => load(Loop, 1)).toThrow(m.DefinitionError);
});

test('one as* value is at once a decorator, a type and a ValueTransformer', () => {
  const Byte = m.asUint8();
  class Colour {
    @Byte red!: number;
    @Byte green!: number;
    @m.asArray(Byte) rest!: number[];
  }
  expect(load(Colour, { red: 1, green: 2, rest: [3] })).toEqual({ red: 1, green: 2, rest: [3] });
  expect([255, 256].map(Byte.compatibleWith)).toEqual([true, false]);
  expect([Byte, Colour, {}].map((value) => value instanceof m.ValueTransformer)).toEqual([true, false, false]);
});
