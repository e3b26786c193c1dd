import * as m from 'modelith';
import { expectAgreement, expectField } from '../support/json-schema';
import { LOADERS, STORED_FORMS } from '../support/loaders';
import { boxOf, classOf, errorsOf, faultsOf, instanceOf, nested } from '../support/models';
import { mistakeOf, thrownFaultsOf } from '../support/thrown';

enum Color {
  Red = 'red',
  Other = 'other',
}
enum Level {
  Low = 1,
  High,
}

describe('asNumber and asInteger', () => {
  test('take finite numbers and safe integers, as their JSON Schemas do', () => {
    expectField({ type: m.asNumber() }, [0, -1.5, 1e300], ['1', null]);
    expectField({ type: m.asInteger() }, [0, -7, 2 ** 53 - 1], [1.5, 2 ** 53, '1']);
    expect(faultsOf([m.asNumber()], [NaN, Infinity])).toEqual(['0:type', '1:type']);
    expect(errorsOf([m.asInteger()], ['12', '1.5'], { coerce: true })).toEqual(['[1] should be an integer']);
  });

  test('are stored as a float is', () => {
    expect([...m.asInteger().encode(2 ** 40)]).toEqual([...m.asFloat64().encode(2 ** 40)]);
    expect([...m.asNumber().encode(1.5)]).toEqual([...m.asFloat64().encode(1.5)]);
    expect(m.asInteger().decode(m.asNumber().encode(-3))).toBe(-3);
    expect(thrownFaultsOf(() => m.asInteger().decode(m.asNumber().encode(1.5)))).toEqual(['type']);
  });
});

describe('aliases', () => {
  class User {
    @m.property({ name: 'full_name', aliases: ['name', 'fullName'] }) title!: string;
    @m.property({ type: [Number], aliases: ['tag'], optional: true }) tags?: number[];
  }

  test.each(LOADERS)('%s reads each, and only the name is written', (_name, load) => {
    for (const key of ['full_name', 'name', 'fullName']) {
      expect(m.dump(load(User, { [key]: 'Ada' }, { unknown: 'reject' }))).toEqual({ full_name: 'Ada' });
    }
  });

  test('parse, a query, loose keys and a literal read them too', () => {
    const ada = { title: 'Ada', tags: [1] };
    expect(m.parse(User, '{"name":"Ada","tag":[1]}')).toEqual(ada);
    expect(m.load(User, new URLSearchParams('name=Ada&tag[]=1'), { coerce: true })).toEqual(ada);
    expect(m.load(User, { NAME: 'Ada', tag: [1] }, { looseKeys: true, unknown: 'keep' })).toEqual(ada);
    expect(m.asClass(User).fromLiteral({ name: 'Ada', tag: [1] })).toEqual(ada);
  });

  test('two in one input must agree', () => {
    expect(faultsOf(User, { name: 'Ada', fullName: 'Ada', tag: [1], tags: [1] })).toEqual([]);
    expect(errorsOf(User, { full_name: 'Ada', name: 'Bob' })).toEqual([
      'full_name is sent twice, as "full_name" and as "name"',
    ]);
  });

  test('compare objects in any order of keys, and refuse very deep ones', () => {
    const Box = boxOf({ type: m.asAny(), aliases: ['old'] });
    expect(faultsOf(Box, { value: { a: 1, b: 2 }, old: { b: 2, a: 1 } })).toEqual([]);
    expect(faultsOf(Box, { value: nested(5000), old: nested(5000) })).toEqual(['value:type']);
  });

  test("leave another model's instance to be read by its property names", () => {
    const Target = classOf({
      n: { type: String, aliases: ['old'] },
      m: { type: Number, name: 'wire', optional: true },
    });
    const source = m.load(classOf({ old: { type: String }, m: { type: Number } }), { old: 'x', m: 5 });
    expect(m.load(Target, source)).toEqual({ n: 'x', m: 5 });
  });

  test('are in the JSON Schema of the input', () => {
    expectAgreement(
      User,
      [{ name: 'Ada' }, { full_name: 'Ada', tag: [1] }],
      [{}, { name: 1 }, { name: 'Ada', tag: ['a'] }],
    );
    expect(Object.keys(m.jsonSchemaOf(User, { io: 'output' }).properties)).toEqual(['full_name', 'tags']);
  });

  test('serve the members of a union, and its tag', () => {
    const Cat = classOf({ kind: { type: m.asLiteral('cat'), aliases: ['type'] } });
    expect(m.load(m.asUnion([User, Cat]), { name: 'Ada' })).toBeInstanceOf(User);
    expect(m.load(m.asUnion([Cat], { tag: 'kind' }), { type: 'cat' })).toEqual({ kind: 'cat' });
  });

  test('are no way round readOnly, and belong to one field', () => {
    const Row = classOf({ id: { type: Number, readOnly: true, aliases: ['key'] } });
    expect(Object.entries(m.load(Row, { key: 1 }, { unknown: 'keep' }))).toEqual([]);
    expect(
      mistakeOf(() => m.load(classOf({ a: { type: Number, aliases: ['b'] }, b: { type: Number } }), {})),
    ).toContain('the alias "b"');
    expect(mistakeOf(() => m.property({ aliases: 'b' as any }))).toContain('a list of aliases');
  });
});

describe("a record's keys", () => {
  const uuid = '550e8400-e29b-41d4-a716-446655440000';

  test.each<[m.Type, string, string]>([
    [m.asEnum(Color), 'red', 'Red'],
    [m.asEnum(Level), '1', '01'],
    [m.asLiteral('a', 'b'), 'b', 'c'],
    [m.asUuidString(), uuid, 'x'],
    [m.asInteger(), '-4', '1.5'],
  ])('are checked in every direction: %#', (keys, good, bad) => {
    const type: m.ValueTransformer<any> = m.asRecord(Number, { keys });
    const open = m.asRecord(Number);
    const wrong = { [good]: 1, [bad]: 2 };
    expectField({ type }, [{}, { [good]: 1 }], [wrong]);
    const calls = [
      () => m.load(type, wrong),
      () => m.dump(wrong, { as: type }),
      () => type.encode(wrong),
      () => type.decode(open.encode(wrong)),
      () => type.toLiteral(wrong),
      () => type.fromLiteral(wrong),
    ];
    expect(calls.map(thrownFaultsOf)).toEqual(calls.map(() => [`type at ${bad}`]));
    expect(m.validationErrors(instanceOf(boxOf({ type }), { value: wrong }))).toEqual([
      expect.stringContaining('is no allowed key'),
    ]);
    for (const [, store] of STORED_FORMS) {
      expect(store(type, { [good]: 1 })).toEqual({ [good]: 1 });
    }
  });

  test('must be something that a key can spell', () => {
    expect(mistakeOf(() => m.load(m.asRecord(Number, { keys: Date }), {}))).toContain('use asMap');
  });
});

describe("an enum's fallback", () => {
  const color = m.asEnum(Color, { fallback: Color.Other });

  test('stands for an unknown text or number, and for nothing else', () => {
    expect(m.load([color], ['red', 'teal', 7])).toEqual(['red', 'other', 'other']);
    expect(m.load([m.asEnum(Level, { fallback: Level.Low })], ['2', '9'], { coerce: true })).toEqual([2, 1]);
    expectField({ type: color }, ['red', 'teal', 7], [null, true, {}, [], undefined]);
    expectField({ type: color, valid: m.valid.oneOf([Color.Red]) }, ['red'], ['teal', 'other']);
  });

  test('opens stored values, and serves a member of a union', () => {
    expect([color.decode(m.asString().encode('teal')), color.fromLiteral('teal')]).toEqual(['other', 'other']);
    expect(m.load(m.asUnion([Number, boxOf({ type: color })]), { value: 'teal' })).toEqual({ value: 'other' });
  });

  test('comes after every other member of a union', () => {
    expect(m.load([m.asUnion([color, Number])], ['red', 5, 'teal'])).toEqual(['red', 5, 'other']);
  });

  test('is not for an instance, which must hold a member', () => {
    expect(m.validationErrors(instanceOf(boxOf({ type: color }), { value: 'teal' }))).toHaveLength(1);
    expect(mistakeOf(() => m.load(m.asEnum(Color, { fallback: 'teal' as any }), 'red'))).toContain('takes a fallback');
  });
});
