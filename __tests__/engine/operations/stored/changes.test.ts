// Each claim under "Changing a class" and "What comes back changed" in docs/binary.md.
import * as m from 'modelith';
import { hex } from '../../../support/bytes';
import { classOf, instanceOf, subclassOf } from '../../../support/models';
import { thrownFaultsOf } from '../../../support/thrown';

const byte = { type: m.asUint8() };
const AB = classOf({ a: byte, b: byte });
const ab = { a: 1, b: 2 };

class Restyled {
  @m.property({ ...byte, label: 'First', readOnly: true, make: () => 8 }) a = 7;
  @m.property({ ...byte, writeOnly: true, normalize: () => 8 }) b = 7;
}
class WithGetter extends AB {
  @m.asUint8() get sum(): number {
    return this.a + this.b;
  }
}
class WithInitial extends AB {
  @m.asUint8() c = 3;
}

const ALL = 'bytes compact literal';
const either = m.asUnion([String, Boolean]);
const letters = m.asEnumString({ A: 'a', B: 'b' });

// prettier-ignore
test.each<[change: string, readable: string, before: m.Type, value: unknown, after: m.Type, expected?: unknown]>([
  ['renaming a class and a property', ALL, AB, ab, classOf({ x: { ...byte, name: 'a' }, b: byte }), { x: 1, b: 2 }],
  ['changing attributes', ALL, AB, ab, Restyled],
  ['adding a getter', ALL, AB, ab, WithGetter],
  ['moving the first field to a parent', ALL, AB, ab, subclassOf(classOf({ a: byte }), { b: byte })],
  ['dropping a rule', ALL, classOf({ a: { ...byte, valid: m.valid.maybe(m.valid.min(1)) }, b: byte }), ab, AB],
  ['adding and reordering enum members', ALL, letters, 'b', m.asEnumString({ C: 'c', B: 'b', A: 'a' })],
  ['the same in a numeric enum', ALL, m.asEnumFloat64({ A: 0, B: 1 }), 1, m.asEnumFloat64({ B: 1, C: 2, A: 0 })],
  ['appending a member', ALL, either, true, m.asUnion([String, Boolean, Date])],
  ['appending a literal', ALL, m.asLiteral('a', 'b'), 'b', m.asLiteral('a', 'b', 'c')],
  ['retiring another member', ALL, either, true, m.asUnion([m.asNever(), Boolean])],
  ['retiring the stored member', '', either, 'a', m.asUnion([m.asNever(), Boolean])],
  ['turning a set into an array', ALL, m.asSet(String), new Set(['a']), [String], ['a']],
  ['turning an enum into String', ALL, letters, 'b', String],
  ['turning an enum into Number', ALL, m.asEnumFloat64({ A: 1 }), 1, Number],
  ['adding a rule that holds', ALL, AB, ab, classOf({ a: { ...byte, valid: m.valid.min(1) }, b: byte })],
  ['adding a rule that does not', '', AB, ab, classOf({ a: { ...byte, valid: m.valid.min(2) }, b: byte })],
  ['changing a wire name', 'bytes compact', AB, ab, classOf({ a: { ...byte, name: 'x' }, b: byte })],
  ['appending an optional field', 'literal', AB, ab, subclassOf(AB, { c: { ...byte, optional: true } })],
  ['appending a field with an initial value', 'literal', AB, ab, WithInitial, { ...ab, c: 3 }],
  ['removing a field', 'literal', AB, ab, classOf({ a: byte }), { a: 1 }],
  ['reordering fields', 'literal', AB, ab, classOf({ b: byte, a: byte })],
  ['making a field optional', 'literal', AB, ab, classOf({ a: { ...byte, optional: true }, b: byte })],
  ['making a field nullable', 'compact literal', AB, ab, classOf({ a: { ...byte, nullable: true }, b: byte })],
  ['widening an integer', 'compact literal', AB, ab, classOf({ a: { type: m.asUint16() }, b: byte })],
  ['reordering literals', 'compact literal', m.asLiteral('a', 'b'), 'b', m.asLiteral('b', 'a')],
  ['inserting a member', '', either, true, m.asUnion([Date, String, Boolean])],
  ['removing a member', '', either, true, m.asUnion([Boolean])],
  ['reordering members', '', either, true, m.asUnion([Boolean, String])],
].map((row) => [row[0], row[1], row[2], row[3], row[4], row[5] ?? row[3]] as any))(
  '%s leaves readable: [%s]',
  (_change, readable, before, value, after, expected) => {
    const [writer, reader] = [before, after].map((type) => m.asClass(() => type) as m.ValueTransformer<any>);
    const written = { bytes: writer.encode(value), compact: writer.toLiteral(value, true), literal: writer.toLiteral(value) };
    const survivors = Object.entries(written).filter(([form, stored]) => {
      try {
        const read = form === 'bytes' ? reader.decode(stored) : reader.fromLiteral(stored);
        return m.equals(typeof read === 'object' && !Array.isArray(read) ? { ...read } : read, expected);
      } catch (error) {
        if (!(error instanceof m.ModelError)) {throw error;}
        return false;
      }
    });
    expect(survivors.map(([form]) => form).join(' ')).toBe(readable);
  },
);

test('two fields of one type that change places read the values of each other', () => {
  expect(m.decode(classOf({ b: byte, a: byte }), m.encode(AB, ab))).toEqual({ a: 2, b: 1 });
});

describe('a union of versions', () => {
  const [first, second] = [m.asUnion([AB]), m.asUnion([AB, WithInitial])];
  const [older, newer] = [instanceOf(AB, ab), instanceOf(WithInitial, ab)];

  test('costs one byte, which also turns bare data into the first version', () => {
    expect(hex(first.encode(older))).toBe(`00 ${hex(m.encode(AB, older))}`);
    expect(second.decode(Uint8Array.of(0, ...m.encode(AB, older)))).toStrictEqual(older);
  });

  test('reads each version as its own class', () => {
    expect(second.decode(first.encode(older))).toStrictEqual(older);
    expect(second.decode(second.encode(newer))).toStrictEqual(newer);
  });

  test('is refused by an old reader once the new version is written', () => {
    expect(thrownFaultsOf(() => first.decode(second.encode(newer)))).toEqual(['syntax']);
  });

  test('keeps later versions readable when an old one is retired', () => {
    expect(m.asUnion([m.asNever(), WithInitial]).decode(second.encode(newer))).toStrictEqual(newer);
  });
});

describe('what comes back changed', () => {
  const again = (type: m.Type, value: unknown): any => m.decode(type, m.encode(type, value as never));

  test('a UUID is in lower case, and a sized integer has one zero', () => {
    expect(again(m.asUuidString(), 'ABCDEF00-0000-0000-0000-000000000000')).toMatch(/^abcdef00-/);
    expect(again(m.asInt8(), -0)).toBe(0);
  });

  test('an undefined key is dropped', () => {
    for (const type of [m.asAny(), m.asRecord(Number)]) {
      expect(again(type, { a: undefined })).toStrictEqual({});
      expect(type.toLiteral({ a: undefined as never })).toStrictEqual({});
    }
  });

  test('asAny keeps -0 in bytes, and as a number in literals', () => {
    expect(again(m.asAny(), [-0])).toEqual([-0]);
    expect(m.asAny().toLiteral(-0)).toBe(-0);
  });

  test('an object that appears twice is two objects', () => {
    expect(new Set(again([AB], [ab, ab])).size).toBe(2);
  });
});
