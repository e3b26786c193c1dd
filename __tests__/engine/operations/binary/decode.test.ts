import { runInNewContext } from 'node:vm';
import * as m from 'modelith';
import { bytes } from '../../../support/bytes';
import { MONEY } from '../../../support/money';
import { thrownFaultsOf, thrownIssueOf, thrownIssuesOf } from '../../../support/thrown';

class Item {
  @m.property({ name: 'item_id', type: m.asUint8() }) id!: number;
  @m.property({ optional: true }) note?: string;
  @m.asNullable(Boolean) done!: boolean | null;
}
class Link {
  @m.asNullable(() => Link) next: unknown = null;
}

type AnyType = m.ValueTransformer<any>;

const ZERO = '00 00 00 00 00 00 00 00';
const NAN = '00 00 00 00 00 00 f8 7f';
const HALF = '00 00 00 00 00 00 e0 3f';
const either = m.asUnion([m.asNever(), Boolean]);

describe('decode', () => {
  test('takes an ArrayBuffer and any view, from any realm', () => {
    const { buffer } = bytes('ff ff 01 61 ff ff');
    const shared = new SharedArrayBuffer(2);
    new Uint8Array(shared).set([1, 97]);
    const foreign = runInNewContext('Uint8Array.of(1, 97)');
    const views = [new DataView(buffer, 2, 2), new Uint16Array(buffer, 2, 1), Buffer.from(buffer, 2, 2)];
    for (const input of [buffer.slice(2, 4), shared, foreign, foreign.buffer, ...views]) {
      expect(m.decode(String, input)).toBe('a');
    }
  });

  test('reads numbers from a view that starts at an odd offset', () => {
    expect(m.decode(Number, bytes(`ff ${HALF}`).subarray(1))).toBe(0.5);
  });

  test.each([[null], [undefined], ['01'], [[1]], [{ length: 1 }]])('refuses %p as input', (input) => {
    expect(thrownFaultsOf(() => m.decode(Boolean, input as never))).toEqual(['type']);
  });

  test('returns bytes that do not share the input', () => {
    const input = Buffer.from([1, 7]);
    const value = m.asBytes().decode(input);
    input.fill(0);
    expect(value).toStrictEqual(Uint8Array.of(7));
  });

  test.each<[string, AnyType, string]>([
    ['a boolean of 2', m.asBoolean(), '02'],
    ['a null marker of 2', m.asNullable(Boolean), '02 01'],
    ['an optional marker of 2', m.asClass(Item), '01 02 00 00'],
    ['a null marker of 2 in a field', m.asClass(Item), '01 00 02 01'],
    ['a member past the last', either, '02 01'],
    ['a member that is gone', either, '00'],
    ['a literal past the last', m.asLiteral('a'), '01'],
    ['an item of asNever', m.asArray(m.asNever()), '01 00'],
    ['text that is no enum member', m.asEnumString({ A: 'a' }), '01 62'],
    ['a number that is no enum member', m.asEnumFloat64({ A: 0 }), HALF],
    ['a stray continuation byte', m.asString(), '01 80'],
    ['a character cut short', m.asString(), '02 e2 82'],
    ['an overlong character', m.asString(), '02 c0 80'],
    ['an encoded surrogate', m.asString(), '03 ed a0 80'],
    ['a character past U+10FFFF', m.asString(), '04 f4 90 80 80'],
    ['bad UTF-8 in a long string', m.asString(), '64' + ' 61'.repeat(99) + ' ff'],
    ['a date of NaN', m.asDate(), NAN],
    ['a date of half a millisecond', m.asDate(), HALF],
    ['a date past the last', m.asDate(), '00 00 00 00 00 00 40 43'],
    ['a bad pattern', m.asRegExp(), `01 28 00 ${ZERO}`],
    ['bad flags', m.asRegExp(), `01 61 01 21 ${ZERO}`],
    ['a lastIndex of NaN', m.asRegExp(), `01 61 00 ${NAN}`],
    ['a padded bigint', m.asBigInt(), '80 00'],
    ['a padded negative bigint', m.asBigInt(), 'ff 7f'],
    ['bad JSON', m.asAny(), '01 7b'],
    ['JSON with a number out of range', m.asAny(), '05 31 65 39 39 39'],
    ['a repeated item of a set', m.asSet(m.asUint8()), '02 01 01'],
    ['a repeated key of a map', m.asMap(m.asUint8(), Boolean), '02 01 00 01 01'],
    ['a repeated key of a record', m.asRecord(Boolean), '02 01 61 00 01 61 01'],
    ['a value that a custom type refuses', m.asCustom(String, MONEY), '01 61'],
    ['a custom value that its own test refuses', m.asCustom(String, { ...MONEY, load: String }), '01 61'],
    ['a count that never ends', m.asString(), 'ff '.repeat(200)],
  ])('refuses %s', (_name, type, stored) => {
    expect(thrownIssuesOf(() => type.decode(bytes(stored)))).toHaveLength(1);
  });

  test('gives the path and the position of damage', () => {
    const issue = thrownIssueOf(() => m.decode([Item], bytes('02 01 00 00 02 00 01 07')));
    expect(issue).toMatchObject({ code: 'syntax', path: [1, 'done'], params: { position: 7 } });
    expect(issue.message).toMatch(/^\[1\]\.done .*\b7\b/);
    expect(thrownIssueOf(() => m.decode(Item, bytes(''))).path).toEqual(['item_id']);
  });

  test('gives the key of a record or map in the path, as fromLiteral does', () => {
    expect(thrownFaultsOf(() => m.asRecord(Boolean).decode(bytes('01 01 61 07')))).toEqual(['syntax at a']);
    expect(thrownFaultsOf(() => m.asMap(String, Boolean).decode(bytes('01 01 61 07')))).toEqual(['syntax at a']);
    expect(thrownFaultsOf(() => m.asMap(String, Boolean).fromLiteral([['a', 7]]))).toEqual(['type at a']);
  });

  test('gives the position of left-over bytes', () => {
    expect(thrownIssueOf(() => m.decode(String, bytes('01 61 00')))).toMatchObject({
      code: 'syntax',
      params: { position: 2 },
    });
  });

  test.each<[string, AnyType]>([
    ['string', m.asString()],
    ['bytes', m.asBytes()],
    ['any', m.asAny()],
    ['array', m.asArray(Boolean)],
    ['set', m.asSet(Boolean)],
    ['map', m.asMap(Boolean, Boolean)],
    ['record', m.asRecord(Boolean)],
  ])('refuses a false count of a %s before it reads an item', (_name, type) => {
    for (const count of ['03', 'ff ff ff ff 0f', 'ff ff ff ff ff ff ff ff ff 7f']) {
      expect(thrownIssueOf(() => type.decode(bytes(`${count} 01 01`))).path).toEqual([]);
    }
  });

  test('stops at maxBytes', () => {
    expect(m.decode(String, bytes('01 61'), { maxBytes: 2 })).toBe('a');
    expect(thrownFaultsOf(() => m.decode(String, bytes('01 61'), { maxBytes: 1 }))).toEqual(['limit']);
  });

  test('stops at maxDigits', () => {
    const read = (value: bigint) => m.decode(BigInt, m.encode(BigInt, value), { maxDigits: 3 });
    expect([read(999n), read(-999n)]).toEqual([999n, -999n]);
    for (const value of [1000n, -1000n, 10n ** 40n]) {
      expect(thrownFaultsOf(() => read(value))).toEqual(['limit']);
    }
    expect(m.decode(BigInt, m.encode(BigInt, 10n ** 4096n - 1n))).toBe(10n ** 4096n - 1n);
    expect(thrownFaultsOf(() => m.decode(BigInt, new Uint8Array(1_000_000).fill(0x81).fill(1, -1)))).toEqual(['limit']);
  });

  test('stops at maxDepth', () => {
    const chain = (length: number) => new Uint8Array(length).fill(1, 0, -1);
    expect(m.decode(Link, chain(256))).toBeInstanceOf(Link);
    for (const length of [257, 100_000]) {
      expect(thrownIssueOf(() => m.decode(Link, chain(length))).code).toBe('limit');
    }
    const deepJson = m.encode(String, '['.repeat(50_000) + ']'.repeat(50_000));
    expect(thrownIssueOf(() => m.asAny().decode(deepJson)).code).toBe('limit');
    for (const type of [[Number], m.asSet(Number), m.asMap(Number, Number), m.asRecord(Number), m.asTuple([Boolean])]) {
      expect(thrownFaultsOf(() => m.decode([type], bytes('01 00'), { maxDepth: 1 }))).toEqual(['limit at 0']);
    }
  });

  test('stops at maxErrors', () => {
    class Positive {
      @m.property({ type: m.asUint8(), valid: m.valid.min(1) }) n!: number;
    }
    expect(thrownFaultsOf(() => m.decode([Positive], bytes('05 00 00 00 00 00'), { maxErrors: 2 }))).toEqual([
      'min at 0.n',
      'min at 1.n',
      'limit',
    ]);
  });
});
