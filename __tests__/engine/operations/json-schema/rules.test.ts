import fc from 'fast-check';
import * as m from 'modelith';
import { jsonSchemaOf, valid } from 'modelith';
import { Validator } from 'modelith/app';
import { NonEmpty, Validatable } from 'modelith/model';
import { compile, expectAgreement, expectField, fieldSchema } from '../../../support/json-schema';
import { classOf } from '../../../support/models';

const { and, or, not, maybe, message, length, min, max, stringRegMatch: matches } = valid;
const never = () => {
  throw new Error('A schema ran a check');
};

test('plain rules become plain keywords', () => {
  expect(fieldSchema({ valid: [valid.integer(), min(1), min(2), max(9), valid.multipleOf(2)] })).toEqual({
    type: 'integer',
    minimum: 2,
    maximum: 9,
    multipleOf: 2,
  });
  expect(fieldSchema({ valid: [valid.email(), length(0, 50)] })).toMatchObject({ format: 'email', maxLength: 50 });
  expect(fieldSchema({ valid: [valid.arrayOf(valid.oneOf(['a', 'b'])), valid.arrayDeepStrictUnique()] })).toEqual({
    type: 'array',
    items: { type: 'string', enum: ['a', 'b'] },
    uniqueItems: true,
  });
});

describe('rules agree with load', () => {
  const Point = classOf({ x: { type: Number, name: 'X' }, y: { type: Number, optional: true } });
  const Start = classOf({ x: { type: Number } }, () => ({ x: 1 }));
  const Made = classOf({ x: { make: m.make.int() } });
  const any = m.asAny();
  const props = valid.objProps({ a: min(1), b: maybe(valid.string()) });
  test.each<[string, m.PropertyOptions, unknown[], unknown[]]>([
    ['two patterns', { valid: [matches(/a/), matches(/b/)] }, ['ab'], ['a', 'b']],
    ['code points', { type: String, valid: length(2, 2) }, ['😀😀'], ['😀']],
    ['and, message', { valid: and([min(1), message(max(2), 'No')]) }, [1, 2], [0, 3]],
    ['or', { valid: or([valid.email(), min(1), valid.isNull()]) }, ['a@b.cd', 1, null], ['a', 0, true]],
    ['not', { type: String, valid: not(valid.oneOf(['root'])) }, ['ann'], ['root', null]],
    ['maybe', { valid: maybe(valid.url()) }, [undefined, null, '', 'http://bücher.de'], ['a', 0]],
    ['two lists', { nullable: true, valid: [valid.oneOf(['a', 'b']), valid.empty()] }, [null], ['', 'a']],
    ['a list on integers', { type: m.asInt8(), valid: or([valid.oneOf([1.5]), max(0)]) }, [0], [1.5]],
    ['required', { type: any, valid: valid.required() }, [1, 'a', []], [0, '', null, false]],
    ['defined', { type: any, optional: true, valid: valid.defined() }, [0], [undefined, null]],
    ['never', { optional: true, description: 'Gone', valid: valid.never() }, [undefined], [1, null]],
    ['scalar', { valid: valid.scalar() }, [1, 'a', true], [[], {}]],
    ['deep equality', { valid: valid.strictDeepEqual({ a: [1] }) }, [{ a: [1] }], [{ a: [] }, [], 1]],
    ['arrayTuple', { valid: valid.arrayTuple([valid.string(), min(1)]) }, [['a', 1]], [['a', 0], ['a']]],
    ['an impossible tuple', { valid: [valid.arrayTuple([min(1)]), length(2)] }, [], [[1], [1, 1]]],
    ['arrayOf on a tuple', { type: m.asTuple([Number, Number]), valid: valid.arrayOf(min(1)) }, [[1, 1]], [[1, 0]]],
    ['objProps', { valid: props }, [{ a: 1 }, { a: 1, b: 'c' }], [{}, { a: 0 }, { a: 1, b: 1 }, []]],
    ['objProps on a class', { type: Point, valid: valid.objProps({ x: min(1) }) }, [{ X: 1 }], [{ X: 0 }]],
    ['objProps on a default', { type: Start, valid: valid.objProps({ x: min(1) }) }, [{}, { x: 1 }], [{ x: 0 }]],
    ['not objProps on a default', { type: Start, valid: not(valid.objProps({ x: min(2) })) }, [{}], [{ x: 2 }]],
    ['objProps on a maker', { type: Made, valid: valid.objProps({ x: min(1) }) }, [{ x: '1' }], [{}]],
    ['objHasKeys on a class', { type: Start, valid: valid.objHasKeys(['x']) }, [{}], [1]],
    ['objHasKeys', { valid: valid.objHasKeys(['a']) }, [{ a: null }], [{}, [], 'a']],
    ['objValidModel', { valid: valid.objValidModel(Point) }, [{ X: 1 }], [{}]],
    ['record size', { type: m.asRecord(Number), valid: length(1, 1) }, [{ a: 1 }], [{}, { a: 1, b: 1 }]],
    ['set size', { type: m.asSet(Number), valid: length(1, 1) }, [[1], [1, 1]], [[]]],
    ['byte count', { type: m.asBytes(), valid: length(2, 3) }, ['AAA=', 'AAAA'], ['AA==', 'AAAAAA==']],
    ['infinite bounds', { valid: [min(-Infinity), max(Infinity)] }, [0], ['a']],
    ['a bigint list', { valid: valid.oneOf([0n, -3n]) }, ['-0', '-03', 0], ['3', 3]],
    ['a date bound on a number', { type: m.asUnion([Number, Boolean]), valid: min(new Date(0)) }, [], [1]],
  ])('%s', (_name, field, good, bad) => expectField(field, good, bad));

  test('bounds hold on the digits of a bigint', () => {
    const near = fc.bigInt(-12n, 12n);
    const bounds = fc.oneof(near, fc.bigInt(-(2n ** 64n), 2n ** 64n), fc.constantFrom(100n, 999n, -1000n));
    const holds = fc.property(bounds, fc.boolean(), fc.array(fc.oneof(near, bounds)), (bound, isMin, steps) => {
      const accepts = compile(fieldSchema({ valid: (isMin ? min : max)(bound) }, { io: 'output' }), 'draft-07');
      for (const value of [-1n, 0n, 1n, ...steps].map((step) => bound + step)) {
        expect([value, accepts(String(value))]).toEqual([value, isMin ? value >= bound : value <= bound]);
      }
    });
    fc.assert(holds, { seed: 1, numRuns: 60 });
  });
});

describe('patterns', () => {
  const text = fc.string({ unit: fc.constantFrom(...'aAbBzZéÉ1_-.{}]\\ \n'), maxLength: 3 });
  const samples = fc.sample(text, { seed: 1, numRuns: 3000 });
  const sources = ['^[a-z]+$', '^[^a-b]$', 'é', '^\\x41\\d', '^(?<x>a)b?$', '^[b-]$', '^[b\\\\-]$', 'a.', '^\\_\\-'];
  test.each([...sources, '^[\\w-.]+$', '^[.-\\d]$', '^[\\d-]$', '^{', 'a]', '^a{2}$'])(
    '%s keeps its meaning',
    (source) => {
      for (const flags of ['', 'i', 'ms', 'y']) {
        const original = new RegExp(source, flags);
        const written = new RegExp(fieldSchema({ valid: matches(original) }).pattern, 'u');
        expect(samples.filter((each) => written.test(each))).toEqual(
          samples.filter((each) => each.search(original) >= 0),
        );
      }
    },
  );

  test('the flag i widens a range, and u changes nothing', () => {
    expect(fieldSchema({ valid: matches(/^[a-f]x$/i) }).pattern).toBe('^[a-fA-F][xX]$');
    expect(fieldSchema({ valid: matches(/^\p{L}$/u) }).pattern).toBe('^\\p{L}$');
  });

  test.each([/(a)\1/i, new RegExp('\\p{L}'), new RegExp('\\e'), new RegExp('[a--b]', 'v')])(
    '%s is left out',
    (pattern) => {
      expect(fieldSchema({ valid: matches(pattern) })).toEqual({ type: 'string' });
    },
  );
});

describe('what cannot be expressed refuses nothing', () => {
  test.each([
    ['lambda', valid.lambda(never)],
    ['not lambda', not(valid.lambda(never))],
    ['or lambda', or([length(5), valid.lambda(never)])],
    ['not and', not(and([length(1), valid.string(never)]))],
    ['when', valid.when(never, length(5))],
    ['async', valid.async(never)],
    ['a validator', never],
  ])('%s', (_name, rule) => expect(fieldSchema({ type: String, valid: rule })).toEqual({ type: 'string' }));

  test("a value that could not reach the user's check is refused", () => {
    const type = m.asLiteral('a', 1, null);
    const within = (rule: m.PropertyValidator) => fieldSchema({ type: [type], valid: valid.arrayOf(rule) }).items;
    expect(within(valid.string(never))).toEqual({ type: 'string', const: 'a' });
    expect(within(valid.arrayCount(never))).toEqual({ not: {} });
    expect(JSON.stringify(within(valid.lambda(never)))).not.toContain('null');
  });

  test('under not, a rule is left out where two members of a union take the same JSON', () => {
    const rule = not(valid.arrayOf(valid.string()));
    expectField({ type: [m.asUnion([Date, String])], valid: rule }, [['2024-01-01']], [[1]]);
  });

  test('the rest of an and still counts', () => {
    expect(fieldSchema({ valid: and([length(1), valid.string(never)]) })).toEqual({ type: 'string', minLength: 1 });
  });

  test('rules after a normalizer show only in OpenAPI and on output', () => {
    const field = { type: String, normalize: (text: string) => text.trim(), valid: length(0, 2) };
    expectField(field, [' ab '], [1]);
    expectField({ ...field, nullable: true, valid: valid.required() }, ['a'], [null]);
    expect(fieldSchema(field, { target: 'openapi-3.0' }).maxLength).toBe(2);
    expect(fieldSchema(field, { io: 'output' }).maxLength).toBe(2);
  });

  test('equal items load as different ones where an id is made up', () => {
    let count = 0;
    const Row = classOf({ id: { type: Number } }, () => ({ id: count++ }));
    expectField({ type: [Row], valid: valid.arrayDeepStrictUnique() }, [[{}, {}]], [[1]]);
    expectField({ type: [classOf({})], valid: valid.arrayDeepStrictUnique() }, [[{}]], [[{}, {}]]);
  });

  test('an instance of an undeclared class is dumped as it likes', () => {
    const Link = classOf({ href: { make: (text) => new URL(text), valid: and([valid.objInstance(URL)]) } });
    const accepts = compile(jsonSchemaOf(Link, { io: 'output' }), 'draft-2020-12');
    expect(accepts(m.dump(m.load(Link, { href: 'https://example.com' })))).toBe(true);
  });
});

describe('the rules of the other entries', () => {
  test('modelith/app', () => {
    const { IsDefined, Property, Regexp } = Validator.Decorators;
    class Form {
      @IsDefined() name!: string;
      @Property() @Regexp(/^\d+$/) code!: string;
      @Regexp(/^\d+$/) count!: number;
    }
    const good = { name: '', code: '1', count: 1 };
    const changes = [{ name: null }, { name: undefined }, { code: 'a' }, { code: null }, { code: undefined }];
    expectAgreement(Form, [good], JSON.parse(JSON.stringify(changes.map((change) => ({ ...good, ...change })))));
  });

  test('modelith/model', () => {
    class Person {
      @Validatable @NonEmpty name: string = '';
      @Validatable @NonEmpty @m.asArray(Number) ids: number[] = [];
      @Validatable @NonEmpty age: number = 0;
      @Validatable(() => true) @NonEmpty note: string = '';
    }
    const good = { name: 'a', ids: [1], age: 0, note: '' };
    const bad = [{ ...good, name: '' }, { ...good, ids: [] }, { name: 'a' }, { ids: [1] }];
    expectAgreement(Person, [good, { name: 'a', ids: [1] }], bad);
  });
});
