import * as m from 'modelith';
import { asUnion, jsonSchemaOf, make, valid } from 'modelith';
import { compile, expectAgreement, expectField, fieldSchema } from '../../../support/json-schema';
import { classOf } from '../../../support/models';

const openApi = (type: m.Type, io?: 'output') => jsonSchemaOf(type, { target: 'openapi-3.0', io });
const UUID = '123e4567-e89b-02d3-0456-426614174000';

describe('each type agrees with load', () => {
  const custom = m.asCustom(Number, { is: (value) => typeof value === 'string', load: String, dump: Number });
  test.each<[string, m.Type, unknown[], unknown[]]>([
    ['string', String, ['', 'a'], [1, null]],
    ['number', Number, [0, -1.5], ['1']],
    ['boolean', Boolean, [true, false], [0]],
    ['sized integer', m.asInt8(), [-128, 127], [128, 1.5]],
    ['bigint', BigInt, ['-9007199254740993', 7], ['1.0', '', 2 ** 53, 0.5]],
    ['date', Date, ['2000-02-29', '2024-01-31 10:00+01'], ['1900-02-29', '2024-04-31', '2024-01-01T10:00', 0]],
    ['date with options', m.asDate({ zone: 'utc', epoch: 's' }), ['2024-01-01T10:00', 1.5], [1e13, '1']],
    ['uuid', m.asUuidString(), [UUID], [`urn:uuid:${UUID}`]],
    ['bytes', m.asBytes(), ['', 'AA=='], ['AA', 'A===']],
    ['regexp', m.asRegExp(), [{ source: 'a' }, { source: 'a', flags: null }], [{}, 'a', { source: 'a', flags: 1 }]],
    ['numeric enum', m.asEnumFloat64({ A: 1, B: 2 }), [1, 2], ['A', 3]],
    ['literal', m.asLiteral('a', 1, null), ['a', 1, null], ['1', false]],
    ['any', m.asAny(), [null, {}, 1], []],
    ['never', m.asNever(), [], [null, 1]],
    ['set', m.asSet(Number), [[1, 1]], [['a'], {}]],
    ['tuple', m.asTuple([String, Number]), [['a', 1]], [['a'], [1, 'a'], ['a', 1, 2]]],
    ['empty tuple', m.asTuple([]), [[]], [[1]]],
    ['record', m.asRecord(Number), [{ a: 1 }], [{ a: 'b' }, []]],
    ['map', m.asMap(String, Number), [{ a: 1 }, [['a', 1]]], [{ a: 'b' }, [[1, 1]], [['a']]]],
    ['number keys', m.asMap(Number, Number), [{ ' 1e2': 1 }], [{ a: 1 }]],
    ['boolean keys', m.asMap(Boolean, Number), [{ YES: 1 }], [{ y: 1 }]],
    ['enum keys', m.asMap(m.asLiteral('a'), Number), [{ a: 1 }], [{ A: 1 }]],
    ['mixed keys', m.asMap(m.asLiteral('a.b', 1), Number), [{ 'A.B': 1, 1: 1 }], [{ axb: 1 }]],
    ['uuid keys', m.asMap(m.asUuidString(), Number), [{ [UUID]: 1 }], [{ a: 1 }]],
    ['date keys', m.asMap(Date, Number), [{ '2024-01-01': 1 }], [{ 5: 1 }]],
    ['epoch keys', m.asMap(m.asDate({ epoch: 's' }), Number), [{ 5: 1 }], [{ a: 1 }]],
    ['regexp keys', m.asMap(m.asRegExp(), Number), [{}], [{ a: 1 }]],
    ['list keys', m.asMap([Number], Number), [[[[1], 1]]], [{ a: 1 }]],
    ['union', asUnion([String, m.asInt8(), m.asNever()]), ['a', 1], [1.5, null]],
    ['custom', custom, [1], ['1']],
  ])('%s', (_name, type, good, bad) => expectAgreement(type, good, bad));
});

describe('output is what dump gives', () => {
  const pairs = { type: 'array', items: { type: 'array', minItems: 2, maxItems: 2, items: { type: 'number' } } };
  test.each<[string, m.Type, object]>([
    ['date', m.asDate({ epoch: 's' }), { type: 'string', format: 'date-time' }],
    ['bigint', BigInt, { type: 'string', pattern: '^-?\\d+$' }],
    ['set', m.asSet(String), { type: 'array', items: { type: 'string' }, uniqueItems: true }],
    ['map', m.asMap(String, Number), { type: 'object', additionalProperties: { type: 'number' } }],
    ['pairs', m.asMap(Number, Number), pairs],
  ])('%s', (_name, type, schema) => expect(openApi(type, 'output')).toEqual(schema));

  test('a RegExp has all three parts, and a map with any keys either form', () => {
    expect(openApi(m.asRegExp(), 'output').required).toEqual(['source', 'flags', 'lastIndex']);
    const accepts = compile(jsonSchemaOf(m.asMap(m.asAny(), Number), { io: 'output' }), 'draft-2020-12');
    expect([new Map([['a', 1]]), new Map([[1, 1]])].map((map) => accepts(m.dump(map)))).toEqual([true, true]);
  });
});

describe('dialects', () => {
  test('a tuple', () => {
    const type = m.asTuple([String, Number]);
    const items = [{ type: 'string' }, { type: 'number' }];
    expect(jsonSchemaOf(type).prefixItems).toEqual(items);
    expect(jsonSchemaOf(type, { target: 'draft-07' }).items).toEqual(items);
    expect(openApi(type)).toEqual({ type: 'array', items: { anyOf: items }, minItems: 2, maxItems: 2 });
  });

  test('null', () => {
    expect(jsonSchemaOf(m.asNullable(String)).type).toEqual(['string', 'null']);
    expect(openApi(m.asLiteral('a', null))).toEqual({ type: 'string', nullable: true, enum: ['a', null] });
    const accepts = compile(openApi(m.asNullable(classOf({ id: { type: Number } }))), 'openapi-3.0');
    expect([null, { id: 1 }, {}, 1].map(accepts)).toEqual([true, true, false, false]);
  });

  test('OpenAPI has its own words', () => {
    expect(openApi(m.asLiteral('a'))).toEqual({ type: 'string', enum: ['a'] });
    expect(openApi([m.asAny()])).toEqual({ type: 'array', items: {} });
    expect(openApi(Date)).toEqual({ type: 'string', format: 'date-time' });
    expect(openApi(m.asBytes())).toEqual({ type: 'string', format: 'byte', pattern: expect.any(String) });
    expect(JSON.stringify(openApi(m.asMap(Number, Number)))).not.toMatch(/propertyNames|prefixItems/);
    expect(fieldSchema({ make: make.int(), valid: valid.max(3) }, { target: 'openapi-3.0' }).anyOf[0]).toEqual({
      type: 'number',
      maximum: 3.5,
      exclusiveMaximum: true,
    });
  });

  test('a wrong option or type names the fix', () => {
    expect(() => jsonSchemaOf(String, { target: 'draft-04' as never })).toThrow(/one of draft-2020-12, draft-07/);
    expect(() => jsonSchemaOf(String, { io: 'both' as never })).toThrow(/io should be one of input, output/);
    expect(() => jsonSchemaOf(Array)).toThrow(m.DefinitionError);
    expect(() => jsonSchemaOf(classOf({ value: {} }))).toThrow(/Sample.value has an unknown type/);
  });
});

describe('a maker describes what it takes', () => {
  const Point = classOf({ x: { type: Number } });
  test.each<[string, m.PropertyOptions, unknown[], unknown[]]>([
    ['float', { make: make.float() }, [1.5, ' 1e3 '], ['12.7px', true, null]],
    ['int', { make: make.int(), valid: [valid.min(1), valid.max(2)] }, [0.5, 2.49], [0.49, 2.5]],
    ['floor', { make: make.int(null, 'floor'), valid: valid.oneOf([1, 1.5]) }, [1, 1.9], [0.9, 2]],
    ['ceil', { make: make.int(null, 'ceil'), valid: valid.strictEqual(1) }, [0.1, 1], [0, 1.1]],
    ['bigInt', { make: make.bigInt() }, [' +12 ', 12], ['1.5', 1.5]],
    ['boolean', { make: make.boolean() }, [true, 0, 'On', null], [2, 'pear']],
    ['string', { make: make.string(), valid: valid.length(1, 4) }, ['a', 1, true], [null, '', false, {}]],
    ['date', { make: make.date() }, ['2024-01-01', 0], [null, 'soon']],
    ['nullable', { make: make.nullable(make.float()) }, [null, '1'], ['a']],
    ['stated null', { make: make.string(), nullable: true, valid: valid.length(1) }, [null], ['']],
    ['arrayOf', { make: make.arrayOf(make.float()) }, [null, 1, ['1']], ['a', [null], [[1]]]],
    ['one item', { make: make.arrayOf(make.float()), valid: valid.arrayOf(valid.min(1)) }, [1, [1]], [0, [0]]],
    ['model', { make: make.model(() => new Point()) }, [{ x: 1 }], [{}, null]],
    [
      'models',
      { make: make.modelsArray(() => new Point()), valid: valid.length(2) },
      [[{ x: 1 }, { x: 2 }]],
      [null, { x: 1 }],
    ],
    ['a sized result', { make: make.int(), type: m.asUint8() }, [255.4], [255.5, -1]],
    ['a listed result', { make: make.string(), type: m.asLiteral('a') }, ['a'], ['b', null]],
    ['a UUID result', { make: make.string(), type: m.asUuidString() }, [UUID], ['b']],
    ['a function', { make: (data) => JSON.stringify(data), valid: valid.length(1) }, [{}, 1, null], [undefined]],
  ])('%s', (_name, field, good, bad) => expectField(field, good, bad));

  test('on output it has no say', () => {
    expect(fieldSchema({ make: make.int(), valid: valid.min(1) }, { io: 'output' })).toEqual({
      type: 'number',
      minimum: 1,
    });
  });
});
