// Users store these forms for good. Each row is worked out from the tables in docs/binary.md: never update one from
// the encoder's output.
import * as m from 'modelith';
import { bytes, hex } from '../../../support/bytes';
import { instanceOf } from '../../../support/models';
import { MONEY, Money } from '../../../support/money';

enum Suit {
  Hearts = 'h',
  Spades = 's',
}
enum Level {
  Low = 0,
  High = 2,
}
class Empty {}
class Point {
  @m.asInt8() x!: number;
  @m.asInt8() y!: number;
}
class Note {
  @m.property({ name: 'is_done' }) done!: boolean;
  @m.property({ optional: true }) text?: string;
  @m.property({ type: m.asUint8(), nullable: true }) rank!: number | null;
  @m.property({ type: m.asNullable(m.asUint8()), optional: true }) both?: number | null;
}
class Cat {
  @m.asLiteral('cat') kind = 'cat' as const;
  @m.asUint8() lives!: number;
}
class Dog {
  @m.asLiteral('dog') kind = 'dog' as const;
  @m.asBoolean() barks!: boolean;
}

type Row = [name: string, type: m.ValueTransformer<any>, value: unknown, bytes: string, literal?: any, compact?: any];

const ZERO = '00 00 00 00 00 00 00 00';
const ONE = '00 00 00 00 00 00 f0 3f';
const TWO = '00 00 00 00 00 00 00 40';
const ID = '00112233-4455-4677-8899-aabbccddeeff';
const ID_BYTES = '00 11 22 33 44 55 46 77 88 99 aa bb cc dd ee ff';
const float = m.asFloat64();
const big = m.asBigInt();
const text = m.asString();
const flag = m.asBoolean();
const byte = m.asUint8();
const date = m.asDate();
const either = m.asUnion([text, flag]);
const pet = m.asUnion([Cat, Dog], { tag: 'kind' });
const choice = m.asLiteral('a', 7, true, null);

// A literal that is left out is the value itself, and a compact one that is left out is the literal.
// prettier-ignore
const ROWS: Row[] = [
  ['true', flag, true, '01', true, 1],
  ['false', flag, false, '00', false, 0],
  ['int8 -128', m.asInt8(), -128, '80'],
  ['int8 -1', m.asInt8(), -1, 'ff'],
  ['int8 127', m.asInt8(), 127, '7f'],
  ['uint8 0', byte, 0, '00'],
  ['uint8 255', byte, 255, 'ff'],
  ['int16 -32768', m.asInt16(), -32768, '00 80'],
  ['int16 -2', m.asInt16(), -2, 'fe ff'],
  ['int16 32767', m.asInt16(), 32767, 'ff 7f'],
  ['uint16 0x1234', m.asUint16(), 0x1234, '34 12'],
  ['uint16 65535', m.asUint16(), 65535, 'ff ff'],
  ['int32 -2^31', m.asInt32(), -(2 ** 31), '00 00 00 80'],
  ['int32 -2', m.asInt32(), -2, 'fe ff ff ff'],
  ['int32 2^31-1', m.asInt32(), 2 ** 31 - 1, 'ff ff ff 7f'],
  ['uint32 0x12345678', m.asUint32(), 0x12345678, '78 56 34 12'],
  ['uint32 2^32-1', m.asUint32(), 2 ** 32 - 1, 'ff ff ff ff'],
  ['float 0', float, 0, ZERO],
  ['float 1', float, 1, ONE],
  ['float -2', float, -2, '00 00 00 00 00 00 00 c0'],
  ['float 0.1', float, 0.1, '9a 99 99 99 99 99 b9 3f'],
  ['the smallest float', float, 5e-324, '01 00 00 00 00 00 00 00'],
  ['the largest float', float, Number.MAX_VALUE, 'ff ff ff ff ff ff ef 7f'],
  ['-0', float, -0, '00 00 00 00 00 00 00 80', '-0'],
  ['NaN', float, NaN, '00 00 00 00 00 00 f8 7f', 'NaN'],
  ['Infinity', float, Infinity, '00 00 00 00 00 00 f0 7f', 'Infinity'],
  ['-Infinity', float, -Infinity, '00 00 00 00 00 00 f0 ff', '-Infinity'],
  ['bigint 0', big, 0n, '00', '0'],
  ['bigint 63', big, 63n, '3f', '63'],
  ['bigint 64', big, 64n, 'c0 00', '64'],
  ['bigint 128', big, 128n, '80 01', '128'],
  ['bigint -1', big, -1n, '7f', '-1'],
  ['bigint -64', big, -64n, '40', '-64'],
  ['bigint -65', big, -65n, 'bf 7f', '-65'],
  ['bigint -128', big, -128n, '80 7f', '-128'],
  ['bigint 2^63-1', big, 2n ** 63n - 1n, 'ff ff ff ff ff ff ff ff ff 00', '9223372036854775807'],
  ['bigint -2^63', big, -(2n ** 63n), '80 80 80 80 80 80 80 80 80 7f', '-9223372036854775808'],
  ['bigint 2^64', big, 2n ** 64n, '80 80 80 80 80 80 80 80 80 02', '18446744073709551616'],
  ['the empty string', text, '', '00'],
  ['ASCII', text, 'Hi\0', '03 48 69 00'],
  ['characters of 2, 3 and 4 bytes', text, 'é€😀', '09 c3 a9 e2 82 ac f0 9f 98 80'],
  ['a leading U+FEFF', text, '\ufeffa', '04 ef bb bf 61'],
  ['U+FFFD', text, '\ufffd', '03 ef bf bd'],
  ['the epoch', date, new Date(0), ZERO, '1970-01-01T00:00:00.000Z', 0],
  ['a day later', date, new Date(86_400_000), '00 00 00 00 70 99 94 41', '1970-01-02T00:00:00.000Z', 86_400_000],
  ['before the epoch', date, new Date(-1), '00 00 00 00 00 00 f0 bf', '1969-12-31T23:59:59.999Z', -1],
  ['a date that loads seconds', m.asDate({ epoch: 's' }), new Date(1000), '00 00 00 00 00 40 8f 40', '1970-01-01T00:00:01.000Z', 1000],
  ['RegExp', m.asRegExp(), Object.assign(/a+/gi, { lastIndex: 2 }), `02 61 2b 02 67 69 ${TWO}`, { source: 'a+', flags: 'gi', lastIndex: 2 }, ['a+', 'gi', 2]],
  ['UUID', m.asUuidString(), ID, ID_BYTES],
  ['string enum', m.asEnumString(Suit), Suit.Spades, '01 73'],
  ['numeric enum', m.asEnumFloat64(Level), Level.High, TWO],
  ['numeric enum 0', m.asEnumFloat64(Level), Level.Low, ZERO],
  ['array', m.asArray(flag), [true, false], '02 01 00', [true, false], [1, 0]],
  ['arrays in an array', m.asArray([byte]), [[], [7]], '02 00 01 07'],
  ['set', m.asSet(byte), new Set([9, 3]), '02 09 03', [9, 3]],
  ['map with string keys', m.asMap(text, flag), new Map([['b', true], ['a', false]]), '02 01 62 01 01 61 00', [['b', true], ['a', false]], [['b', 1], ['a', 0]]],
  ['map with other keys', m.asMap(flag, big), new Map([[true, 5n]]), '01 01 05', [[true, '5']], [[1, '5']]],
  ['null', m.asNullable(flag), null, '00'],
  ['nullable', m.asNullable(flag), false, '01 00', false, 0],
  ['only null', m.asNullable(m.asNever()), null, '00'],
  ['an array of nothing', m.asArray(m.asNever()), [], '00'],
  ['a set of nothing', m.asSet(m.asNever()), new Set(), '00', []],
  ['a map of nothing', m.asMap(m.asNever(), m.asNever()), new Map(), '00', []],
  ['first member', either, 'a', '00 01 61', { is: 0, value: 'a' }, [0, 'a']],
  ['second member', either, true, '01 01', { is: 1, value: true }, [1, 1]],
  ['member after a stub', m.asUnion([m.asNever(), byte]), 5, '01 05', { is: 1, value: 5 }, [1, 5]],
  ['tagged union', pet, instanceOf(Dog, { barks: true }), '01 00 01', { is: 1, value: { kind: 'dog', barks: true } }, [1, ['dog', 1]]],
  ['class', m.asClass(Point), instanceOf(Point, { x: 1, y: -1 }), '01 ff', { x: 1, y: -1 }, [1, -1]],
  ['empty class', m.asClass(Empty), new Empty(), '', {}, []],
  ['absent fields', m.asClass(Note), instanceOf(Note, { done: true, rank: null }), '01 00 00 00', { is_done: true, rank: null }, [1, [], null, []]],
  ['present fields', m.asClass(Note), instanceOf(Note, { done: false, text: 'a', rank: 5, both: 6 }), '00 01 01 61 01 05 01 01 06', { is_done: false, text: 'a', rank: 5, both: 6 }, [0, ['a'], 5, [6]]],
  ['an optional null', m.asClass(Note), instanceOf(Note, { done: false, rank: 5, both: null }), '00 00 01 05 01 00', { is_done: false, rank: 5, both: null }, [0, [], 5, [null]]],
  ['tuple', m.asTuple([byte, text, flag]), [7, 'a', true], '07 01 61 01', [7, 'a', true], [7, 'a', 1]],
  ['empty tuple', m.asTuple([]), [], ''],
  ['record', m.asRecord(flag), { b: true, a: false }, '02 01 62 01 01 61 00', { b: true, a: false }, { b: 1, a: 0 }],
  ['literal string', choice, 'a', '00'],
  ['literal number', choice, 7, '01'],
  ['literal boolean', choice, true, '02'],
  ['literal null', choice, null, '03'],
  ['no bytes', m.asBytes(), bytes(''), '00', ''],
  ['one byte', m.asBytes(), bytes('00'), '01 00', 'AA=='],
  ['two bytes', m.asBytes(), bytes('fb ff'), '02 fb ff', '+/8='],
  ['three bytes', m.asBytes(), bytes('00 10 83'), '03 00 10 83', 'ABCD'],
  ['any object', m.asAny(), { a: [true] }, '0c 7b 22 61 22 3a 5b 74 72 75 65 5d 7d'],
  ['any null', m.asAny(), null, '04 6e 75 6c 6c'],
  ['any string', m.asAny(), 'é', '04 22 c3 a9 22'],
  ['custom', m.asCustom(String, MONEY), new Money('1.50'), '04 31 2e 35 30', '1.50'],
];

describe.each(ROWS.map((row) => [row[0], row] as const))('%s', (_name, row) => {
  const [, type, value, stored, literal = value, compact = literal] = row;

  test('has its bytes', () => {
    expect(hex(type.encode(value))).toBe(stored);
    expect(hex(m.encode(type, value))).toBe(stored);
    expect(type.decode(bytes(stored))).toStrictEqual(value);
    expect(m.decode(type, bytes(stored))).toStrictEqual(value);
  });

  test('has its literals', () => {
    expect(type.compatibleWith(value)).toBe(true);
    expect(type.toLiteral(value)).toStrictEqual(literal);
    expect(type.toLiteral(value, true)).toStrictEqual(compact);
    expect(type.fromLiteral(literal)).toStrictEqual(value);
    expect(type.fromLiteral(compact)).toStrictEqual(value);
  });

  test('is refused when cut short or followed by a byte', () => {
    const whole = bytes(stored);
    for (let end = 0; end < whole.length; end++) {
      expect(() => type.decode(whole.slice(0, end))).toThrow(m.ModelError);
    }
    expect(() => type.decode(Uint8Array.of(...whole, 0))).toThrow(m.ModelError);
  });
});

test.each([
  [0, '00'],
  [127, '7f'],
  [128, '80 00'],
  [300, 'ac 01'],
  [16_511, 'ff 7f'],
  [16_512, '80 80 00'],
  [2_113_663, 'ff ff 7f'],
  [2_113_664, '80 80 80 00'],
])('the count %d is %s', (count, expected) => {
  for (const [type, value] of [
    [m.asBytes(), new Uint8Array(count)],
    [text, 'x'.repeat(count)],
  ] as [m.ValueTransformer<any>, ArrayLike<unknown>][]) {
    const stored = type.encode(value);
    expect(hex(stored.subarray(0, stored.length - count))).toBe(expected);
    expect(type.decode(stored).length).toBe(count);
  }
});

test('a string is counted in bytes where that takes a longer count than its characters would', () => {
  expect(hex(text.encode('é'.repeat(64)))).toBe('80 00' + ' c3 a9'.repeat(64));
  expect(hex(text.encode('€'.repeat(100)))).toBe('ac 01' + ' e2 82 ac'.repeat(100));
});

test('the index of a member or a literal is a count', () => {
  const numbers = Array.from({ length: 301 }, (_, index) => index);
  const union = m.asUnion(numbers.map((number) => m.asLiteral(number)));
  expect(hex(m.asLiteral(...numbers).encode(300))).toBe('ac 01');
  expect(hex(union.encode(128))).toBe('80 00 00');
  expect(union.decode(bytes('ac 01 00'))).toBe(300);
});

test('an upper-case UUID is stored in lower case', () => {
  const type = m.asUuidString();
  expect(type.toLiteral(ID.toUpperCase())).toBe(ID);
  expect(type.toLiteral(ID.toUpperCase(), true)).toBe(ID);
  expect(hex(type.encode(ID.toUpperCase()))).toBe(ID_BYTES);
});

test('every NaN is written alike', () => {
  const odd = new Float64Array(bytes('01 00 00 00 00 00 f8 ff').buffer)[0];
  expect(hex(float.encode(odd))).toBe('00 00 00 00 00 00 f8 7f');
});

test('the built-in constructors and [type] stand for their as* types', () => {
  expect(hex(m.encode(Number, 1))).toBe(ONE);
  expect(hex(m.encode(String, 'a'))).toBe('01 61');
  expect(hex(m.encode([Boolean], [true]))).toBe('01 01');
  expect(hex(m.encode(BigInt, 64n))).toBe('c0 00');
  expect(hex(m.encode(() => Date, new Date(1)))).toBe(ONE);
});

test('a custom type has the compact form of its wire type', () => {
  const type = m.asCustom(Boolean, { is: (value) => value === 'on', load: () => 'on', dump: () => true });
  expect([type.toLiteral('on'), type.toLiteral('on', true), hex(type.encode('on'))]).toEqual([true, 1, '01']);
  expect(type.fromLiteral(1)).toBe('on');
});
