import { runInNewContext } from 'node:vm';
import * as m from 'modelith';
import { asEnumFloat64, load, type Type } from 'modelith';
import { boxOf, errorsOf, faultsIn, faultsOf, instanceOf } from '../../../support/models';

enum Colour {
  Red = 'red',
  Green = 'green',
}
enum Level {
  Low,
  High = 5,
}
const UUID = '123e4567-e89b-42d3-a456-426614174000';
const sized = (name: string, type: Type, min: number, max: number): Row => [
  name,
  type,
  [min, 0, max],
  [min - 1, max + 1, 0.5, NaN, '1', 1n],
];

type Row = [name: string, type: Type, taken: unknown[], refused: unknown[]];
const ownForms: Row[] = [
  ['String', String, ['', ' a ', '😀'], [1, true, ['a'], {}, new String('a'), Symbol()]],
  ['asString', m.asString(), ['a'], [1]],
  ['Number', Number, [0, -0, -1.5, Number.MAX_VALUE], [NaN, Infinity, -Infinity, '1', 1n, true, [1], new Number(1)]],
  ['asFloat64', m.asFloat64(), [0.1], [NaN, Infinity, 'NaN']],
  ['Boolean', Boolean, [true, false], [0, 1, 'true', []]],
  ['asBoolean', m.asBoolean(), [true], [1]],
  ['BigInt', BigInt, [0n, -(2n ** 70n)], [1.5, 2 ** 53, NaN, '', ' 1', '1.0', '0x1F', '1e3', '1n', '-', true, [1]]],
  ['asBigInt', m.asBigInt(), [1n], ['one']],
  sized('asInt8', m.asInt8(), -128, 127),
  sized('asInt16', m.asInt16(), -32768, 32767),
  sized('asInt32', m.asInt32(), -2147483648, 2147483647),
  sized('asUint8', m.asUint8(), 0, 255),
  sized('asUint16', m.asUint16(), 0, 65535),
  sized('asUint32', m.asUint32(), 0, 4294967295),
  ['asEnumString', m.asEnumString(Colour), ['red', 'green'], ['Red', 'RED', 'blue', 0, 'toString']],
  ['asEnumFloat64', m.asEnumFloat64(Level), [0, 5], [1, 'Low', '0', false]],
  ['asLiteral', m.asLiteral('a', 1, true), ['a', 1, true], ['A', '1', 'true', false, ['a']]],
  ['asUuidString', m.asUuidString(), [UUID], [UUID.slice(1), `${UUID}\n`, UUID.replaceAll('-', ''), [UUID], 1]],
  ['asNever', m.asNever(), [], [0, '', {}]],
];

// The root, a field and an item each take a path of their own through generated code.
describe.each(ownForms)('%s', (_name, type, taken, refused) => {
  test('at the root', () => {
    for (const value of taken) {
      expect(load(type, value)).toBe(value);
    }
    for (const value of refused) {
      expect(faultsOf(type, value)).toEqual([':type']);
    }
  });

  test('in a field', () => {
    const Box = boxOf({ type });
    for (const value of taken) {
      expect(load(Box, { value }).value).toBe(value);
    }
    for (const value of [...refused, null]) {
      expect(faultsOf(Box, { value })).toEqual(['value:type']);
    }
    expect(faultsOf(Box, {})).toEqual(['value:required']);
  });

  test('in a list', () => {
    expect(load([type], taken)).toEqual(taken);
    expect(faultsOf([type], refused)).toEqual(refused.map((_, index) => `${index}:type`));
  });
});

test('a bigint takes safe integers and decimal digits', () => {
  expect(load([BigInt], [7, -Number.MAX_SAFE_INTEGER, '-18446744073709551617', '007'])).toEqual([
    7n,
    -9007199254740991n,
    -18446744073709551617n,
    7n,
  ]);
});

test('an enum or literal error lists what is allowed', () => {
  expect(errorsOf(m.asEnumString(Colour), 'blue')[0]).toMatch(/red.*green/);
  expect(errorsOf(m.asLiteral('only'), 'blue')[0]).toContain('"only"');
});

test('a literal may be null', () => {
  expect(load(boxOf({ type: m.asLiteral('a', null) }), { value: null }).value).toBeNull();
});

test('a UUID is taken in either case', () => {
  expect(load(m.asUuidString(), UUID.toUpperCase()).toLowerCase()).toBe(UUID);
});

describe('bytes', () => {
  test.each([
    ['', []],
    ['AQ==', [1]],
    ['AQI=', [1, 2]],
    ['+/+/', [251, 255, 191]],
  ])('reads the base64 %j', (text, bytes) => {
    expect(load(m.asBytes(), text)).toEqual(Uint8Array.from(bytes));
  });

  test.each([['A'], ['A$=='], ['=AQI'], [5], [[1, 2]]])('refuses %j', (input) => {
    expect(faultsOf(m.asBytes(), input)).toEqual([':type']);
  });

  test('copies bytes, those of a Buffer too', () => {
    const input = Buffer.from([1, 2]);
    const bytes = load(m.asBytes(), input);
    input[0] = 9;
    expect([...bytes]).toEqual([1, 2]);
  });
});

describe('a RegExp', () => {
  test('is copied', () => {
    const input = /a+/gi;
    expect(load(m.asRegExp(), input)).toEqual(/a+/gi);
    expect(load(m.asRegExp(), input)).not.toBe(input);
  });

  test('loads from what dump gives', () => {
    expect(load(m.asRegExp(), m.dump(/a\/b/u, { as: m.asRegExp() }))).toEqual(/a\/b/u);
  });

  test.each([[{ source: '(', flags: '' }], [{ source: 'a', flags: '?' }], [{ source: 1 }], [5], [null]])(
    'is not made of %j',
    (input) => expect(faultsOf(m.asRegExp(), input)).toEqual([':type']),
  );
});

describe('a Date', () => {
  test.each([
    ['2024-02-29', '2024-02-29T00:00:00.000Z'],
    ['2000-02-29', '2000-02-29T00:00:00.000Z'],
    ['0001-01-01', '0001-01-01T00:00:00.000Z'],
    ['0099-12-31T23:59:59Z', '0099-12-31T23:59:59.000Z'],
    ['2024-03-10t09:05z', '2024-03-10T09:05:00.000Z'],
    ['2024-03-10 09:05:00+02', '2024-03-10T07:05:00.000Z'],
    ['2024-03-10T09:05Z', '2024-03-10T09:05:00.000Z'],
    ['2024-03-10 09:05:07Z', '2024-03-10T09:05:07.000Z'],
    ['2024-03-10T09:05:07.5Z', '2024-03-10T09:05:07.500Z'],
    ['2024-03-10T09:05:07.123Z', '2024-03-10T09:05:07.123Z'],
    ['2024-03-10T09:05:07.123456789Z', '2024-03-10T09:05:07.123Z'],
    ['2024-03-10T09:05:07+05:30', '2024-03-10T03:35:07.000Z'],
    ['2024-12-31 23:30-01:00', '2025-01-01T00:30:00.000Z'],
    ['1969-12-31T23:59:59.999Z', '1969-12-31T23:59:59.999Z'],
    ['+275760-09-13T00:00:00.000Z', '+275760-09-13T00:00:00.000Z'],
    ['-000001-01-01T00:00:00.000Z', '-000001-01-01T00:00:00.000Z'],
  ])('reads %s', (text, iso) => {
    expect(load(Date, text).toISOString()).toBe(iso);
    expect(load(boxOf({ type: m.asDate() }), { value: text }).value.toISOString()).toBe(iso);
  });

  test.each([
    ...['2023-02-29', '1900-02-29', '2024-04-31', '2024-13-01', '2024-00-10', '2024-01-00', '2024-01-32'],
    ...['2024-02-30T00:00:00Z', '2024-01-01T25:00:00Z', '2024-01-01T10:60:00Z', '2024-01-01T10:00:61Z'],
    ...['2024-01-01T10:00:00+25:00', '2024-01-01T10:00:00+01:60', '2024-01-01T10:00:00.Z', '2024-01-01T10Z'],
    ...['2024-01-01T10:00:00Zx', '2024-01-01x10:00:00Z', '2024-01-01T1a:00:00Z', '2024-01-01T10:00:00.12aZ'],
    ...['', '2024', '2024-01', '2024-1-1', '20240101', '2o24-01-01', '03/04/2025', 'March 1, 2024', '2024-01-01\n'],
    '+275760-09-14T00:00:00.000Z',
  ])('refuses %j', (text) => {
    expect(faultsOf(Date, text)).toEqual([':type']);
    expect(faultsOf(boxOf({ type: Date }), { value: text })).toEqual(['value:type']);
  });

  test('agrees with the platform on every day of a leap cycle', () => {
    const times = Array.from({ length: 1500 }, (_, day) => Date.UTC(2097, 0, day, day % 24, day % 60, 0, day % 1000));
    const texts = times.map((time) => new Date(time).toISOString());
    expect(load([Date], texts).map(Number)).toEqual(times);
  });

  test('is copied, from any realm, unless it is invalid or only looks like one', () => {
    const input = new Date(5);
    expect(load(Date, input)).toEqual(input);
    expect(load(Date, input)).not.toBe(input);
    expect(load(Date, runInNewContext('new Date(5)'))).toEqual(input);
    const fakes = [new Date(NaN), { getTime: () => 5 }];
    expect(faultsOf([Date], fakes)).toEqual(['0:type', '1:type']);
  });

  test('names the fix for a time with no offset, and for a number', () => {
    expect(errorsOf(Date, '2024-03-10T09:00')[0]).toMatch(/asDate\(\{ zone/);
    expect(errorsOf(Date, 1710061200)[0]).toMatch(/asDate\(\{ epoch/);
  });

  test('takes a stated zone only for a time with no offset', () => {
    const texts = ['2024-07-10T09:00:01.5', '2024-07-10T09:00+02:00'];
    const offset = Date.UTC(2024, 6, 10, 7);
    expect(load([m.asDate({ zone: 'utc' })], texts).map(Number)).toEqual([Date.UTC(2024, 6, 10, 9, 0, 1, 500), offset]);
    expect(load([m.asDate({ zone: 'local' })], texts).map(Number)).toEqual([
      +new Date(2024, 6, 10, 9, 0, 1, 500),
      offset,
    ]);
  });

  test('takes a number in the stated unit', () => {
    expect(+load(m.asDate({ epoch: 's' }), 1.5)).toBe(1500);
    expect(+load(m.asDate({ epoch: 'ms' }), -7)).toBe(-7);
    expect(+load(m.asDate({ epoch: 's' }), '1970-01-02')).toBe(86_400_000);
    expect(+load(m.asDate({ epoch: 's' }), '60', { coerce: true })).toBe(60_000);
    expect(faultsOf([m.asDate({ epoch: 's' })], [1e13, NaN, '60'])).toEqual(['0:type', '1:type', '2:type']);
  });

  test.each([{ zone: 'Europe/Oslo' }, { epoch: 'seconds' }])('refuses the options %j', (options) => {
    expect(() => load(m.asDate(options as never), '2024-01-01')).toThrow(m.DefinitionError);
  });
});

test.each<[{ prototype: object }, Type]>([
  [Date, Date],
  [Map, m.asMap(String, String)],
  [Set, m.asSet(String)],
])('an object that only inherits from %p is a type error, not a TypeError', ({ prototype }, type) => {
  const Box = boxOf({ type });
  const value = Object.create(prototype);
  expect(faultsIn(instanceOf(Box, { value }))).toEqual(['value:type']);
  expect(() => m.tryLoad(Box, { value })).not.toThrow();
  expect(() => m.tryLoad(m.asAny(), value)).not.toThrow();
});

test('a date is a day that exists', () => {
  expect(faultsOf([Date], ['2023-02-30', 'room 12', true])).toEqual(['0:type', '1:type', '2:type']);
});

test('a time needs an offset', () => {
  expect(errorsOf(Date, '2024-03-10T09:00:00')).toEqual([expect.stringContaining('offset')]);
});

const coerce = { coerce: true };

test('a 64-bit id is exact or refused', () => {
  expect(load(BigInt, '9007199254740993')).toBe(9007199254740993n);
  expect(faultsOf(Number, '9007199254740993')).toEqual([':type']);
  expect(faultsOf(Number, '9007199254740993', coerce)).toEqual([':type']);
});

test("a numeric enum refuses a member's name", () => {
  enum Level {
    Low,
    High,
  }
  expect(load(asEnumFloat64(Level), 1)).toBe(Level.High);
  expect(faultsOf(asEnumFloat64(Level), 'High')).toEqual([':type']);
});
