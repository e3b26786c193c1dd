import * as m from 'modelith';
import { asInt32, load, property, valid } from 'modelith';
import { boxOf, errorsOf, faultsOf } from '../../../support/models';

const coerce = { coerce: true };
const coerced = (type: m.Type, value: unknown) => load(boxOf({ type }), { value }, coerce).value;
const refusal = (type: m.Type, value: unknown) => faultsOf(boxOf({ type }), { value }, coerce);

test.each([
  ['12', 12],
  [' -1.5 ', -1.5],
  ['+3', 3],
  ['.5', 0.5],
  ['007', 7],
  ['1e3', 1000],
  ['9007199254740991', 9007199254740991],
  [4, 4],
])('%j is the number %d', (text, number) => expect(coerced(Number, text)).toBe(number));

test.each(['1,5', '0x1F', '0b1', '1_000', '12px', '1 2', 'NaN', 'Infinity', '1e999', '-', '.', true, {}])(
  '%j is no number',
  (value) => expect(refusal(Number, value)).toEqual(['value:type']),
);

test('errors say what was expected', () => {
  expect(errorsOf(Number, '1,5', coerce)[0]).toContain('number');
  expect(errorsOf(Date, '03/04/2025', coerce)[0]).toMatch(/ISO|YYYY-MM-DD/);
  expect(errorsOf(Boolean, 'pear', coerce)[0]).toMatch(/boolean|true/);
});

test('sized integers and bigints keep their checks', () => {
  expect(coerced(m.asUint8(), ' 255 ')).toBe(255);
  expect(refusal([m.asUint8()], ['256', '1.5'])).toEqual(['value.0:type', 'value.1:type']);
  expect(coerced(BigInt, ' 9007199254740993 ')).toBe(9007199254740993n);
});

test('booleans are four pairs of words, in any case', () => {
  expect(coerced([Boolean], ['true', 'TRUE', '1', ' Yes ', 'oN', true])).toEqual(Array(6).fill(true));
  expect(coerced([Boolean], ['false', 'False', '0', 'NO', '\toff\n', false])).toEqual(Array(6).fill(false));
  for (const value of ['y', '2', 2, 'constructor', {}]) {
    expect(refusal(Boolean, value)).toEqual(['value:type']);
  }
});

describe.each(['', '  '])('the blank text %j', (value) => {
  test.each([[Number], [Boolean], [BigInt], [Date], [[Number]], [m.asLiteral('a')]])('is missing for %p', (type) => {
    expect(refusal(type, value)).toEqual(['value:required']);
    expect(load(boxOf({ type, optional: true }), { value }, coerce).value).toBeUndefined();
  });

  test('gives way to an initial value', () => {
    expect(load(boxOf({ type: Number }, 20), { value }, coerce).value).toBe(20);
    expect(load(boxOf({ type: String }, 'name'), { value }, coerce).value).toBe('name');
  });

  test('stays in a required string field, and without coercion', () => {
    expect(coerced(String, value)).toBe(value);
    expect(load(boxOf({ type: String, optional: true }), { value }).value).toBe(value);
  });

  test('is no key of a partial object', () => {
    expect(Object.keys(load(m.partialOf(boxOf({ type: Number })), { value }, coerce))).toEqual([]);
  });
});

test('a string keeps its spaces, and is never made of an object', () => {
  expect(coerced(String, ' a ')).toBe(' a ');
  for (const value of [{}, ['a', 'b'], new Date(0)]) {
    expect(refusal(String, value)).toEqual(['value:type']);
  }
});

test('one value becomes a list or set of one', () => {
  expect(coerced([Number], '1')).toEqual([1]);
  expect(coerced(m.asSet(Number), '1')).toEqual(new Set([1]));
  expect(coerced([String], 'a,b')).toEqual(['a,b']);
  expect(refusal([Number], 'x')).toEqual(['value.0:type']);
  expect(refusal([Number], null)).toEqual(['value:type']);
});

test('enum members match in any case where that is unambiguous', () => {
  const Unit = m.asEnumString({ Milli: 'mb', Mega: 'MB', Kilo: 'kB' });
  expect(coerced([Unit], ['KB', 'mb', 'MB'])).toEqual(['kB', 'mb', 'MB']);
  expect(refusal(Unit, 'Mb')).toEqual(['value:type']);
  expect(coerced(m.asEnumFloat64({ Low: 0, High: 5 }), '5')).toBe(5);
  expect(coerced([m.asLiteral(1, true)], ['1', 'true'])).toEqual([1, true]);
});

test('coercion reaches into every container', () => {
  expect(coerced(m.asTuple([Number, Boolean]), ['1', 'no'])).toEqual([1, false]);
  expect(coerced(m.asRecord(m.asNullable(Number)), { a: '1', b: null })).toEqual({ a: 1, b: null });
  expect(coerced(m.asMap(Number, Boolean), { 1: 'on' })).toEqual(new Map([[1, true]]));
  expect(coerced([m.asUnion([Number, Boolean])], ['2', 'yes'])).toEqual([2, true]);
  expect(coerced(boxOf({ type: Number }), { value: '1' })).toEqual({ value: 1 });
});

describe.each([URLSearchParams, FormData])('%p', (Source) => {
  class Query {
    @property() page: number = 1;
    @property({ type: [String], name: 'tag' }) tags: string[] = [];
    @property({ optional: true }) draft?: boolean;
  }
  function sourceOf(query: string) {
    const source = new Source();
    for (const [key, value] of new URLSearchParams(query)) {
      source.append(key, value);
    }
    return source;
  }

  test('is read with its repeated keys', () => {
    expect(load(Query, sourceOf('page=2&tag=a&tag=b&tag=c&draft=on'), coerce)).toEqual({
      page: 2,
      tags: ['a', 'b', 'c'],
      draft: true,
    });
    expect(load(Query, sourceOf('tag=a&page='), coerce)).toEqual({ page: 1, tags: ['a'] });
  });

  test('may not repeat a single field', () => {
    expect(faultsOf(Query, sourceOf('page=1&page=2'), coerce)).toEqual(['page:type']);
  });

  test('has its keys judged as any others', () => {
    expect(faultsOf(Query, sourceOf('__proto__=a&constructor=b'), { ...coerce, unknown: 'reject' })).toEqual([
      '__proto__:unknown_key',
      'constructor:unknown_key',
    ]);
  });

  test('may mark a list with brackets', () => {
    expect(load(Query, sourceOf('tag[]=a&tag[]=b'), coerce).tags).toEqual(['a', 'b']);
  });
});

test('spaces around a UUID or a date are ignored', () => {
  const uuid = '123e4567-e89b-42d3-a456-426614174000';
  expect(coerced(m.asUuidString(), ` ${uuid} `)).toBe(uuid);
  expect(coerced(Date, ' 1970-01-01 ')).toEqual(new Date(0));
});

test('a large integer is a number if that holds it exactly', () => {
  expect(coerced(Number, String(2n ** 70n))).toBe(2 ** 70);
});

test('a number stays one where a union has a string first', () => {
  expect(coerced([m.asUnion([String, Number])], [1, '1'])).toEqual([1, '1']);
});

test('a coerced boolean reads the word, not its truthiness', () => {
  expect(load([Boolean], ['false', '0'], coerce)).toEqual([false, false]);
  expect(faultsOf(Boolean, 'pear', coerce)).toEqual([':type']);
});

test.each([{ type: asInt32() }, { valid: valid.integer() }])('a coerced integer is decimal text (%#)', (options) => {
  const Box = boxOf(options);
  expect(faultsOf(Box, { value: '' }, coerce)).toEqual(['value:required']);
  expect(faultsOf(Box, { value: '0x1F' }, coerce)).toEqual(['value:type']);
  expect(faultsOf(Box, { value: true }, coerce)).toEqual(['value:type']);
});

test('one coerced string becomes a list', () => {
  expect(load(boxOf({ type: [String] }), { value: 'red' }, coerce).value).toEqual(['red']);
});

test('an object never becomes text', () => {
  expect(faultsOf(boxOf({ type: String }), { value: { a: 1 } }, coerce)).toEqual(['value:type']);
});

test('a blank optional email is missing', () => {
  expect(load(boxOf({ valid: valid.email(), optional: true }), { value: '' }, coerce).value).toBeUndefined();
});
