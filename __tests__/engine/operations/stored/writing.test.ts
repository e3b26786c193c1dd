import { runInNewContext } from 'node:vm';
import * as m from 'modelith';
import { bytes, hex } from '../../../support/bytes';
import { instanceOf, nested } from '../../../support/models';
import { MONEY } from '../../../support/money';
import { thrownFaultsOf, thrownIssueOf, thrownIssuesOf } from '../../../support/thrown';

class Animal {
  @m.asUint8() legs = 4;
}
class Bird extends Animal {
  @m.asBoolean() flies = true;
}
class Link {
  @m.asNullable(() => Link) next: unknown = null;
}

type AnyType = m.ValueTransformer<any>;

const WRITERS: [string, (type: AnyType, value: unknown, options?: m.StoredOptions) => unknown][] = [
  ['encode', (type, value, options) => type.encode(value, options)],
  ['toLiteral', (type, value, options) => type.toLiteral(value, false, options)],
  ['compact toLiteral', (type, value, options) => type.toLiteral(value, true, options)],
];

const MISFITS: [string, AnyType, unknown[]][] = [
  ['boolean', m.asBoolean(), [0, 1, 'true']],
  ['int8', m.asInt8(), [-129, 128, 1.5, NaN, '1', 1n]],
  ['uint8', m.asUint8(), [-1, 256]],
  ['int16', m.asInt16(), [-32769, 32768]],
  ['uint16', m.asUint16(), [-1, 65536]],
  ['int32', m.asInt32(), [-(2 ** 31) - 1, 2 ** 31]],
  ['uint32', m.asUint32(), [-1, 2 ** 32, Infinity]],
  ['float64', m.asFloat64(), ['1', 'NaN', 1n]],
  ['bigint', m.asBigInt(), [1, '1']],
  ['string', m.asString(), [1, ['a'], new String('a')]],
  ['date', m.asDate(), [new Date(NaN), 0, '2024-01-01']],
  ['regexp', m.asRegExp(), ['a', { source: 'a', flags: '', lastIndex: 0 }]],
  ['uuid', m.asUuidString(), ['', 'g0112233-4455-4677-8899-aabbccddeeff', '00112233445546778899aabbccddeeff']],
  ['string enum', m.asEnumString({ A: 'a' }), ['A', 0]],
  ['numeric enum', m.asEnumFloat64({ A: 0, 0: 'A' }), ['A', 1]],
  ['literal', m.asLiteral('a', 1), ['1', true]],
  ['bytes', m.asBytes(), [[1], 'AA==', new Uint16Array(1), new ArrayBuffer(1)]],
  ['never', m.asNever(), [0, '', {}]],
  ['array', m.asArray(Number), [new Set(), { length: 0 }, 'ab', [undefined], new Array(1), ['1']]],
  ['set', m.asSet(Number), [[], new Map(), new Set(['1'])]],
  ['map', m.asMap(String, Number), [{}, [], new Map([[1, 1]]), new Map([['a', 'a']])]],
  ['record', m.asRecord(Number), [[], new Map(), new Date(0), { a: 'a' }]],
  ['tuple', m.asTuple([Number, String]), [[1], [1, 'a', 2], ['a', 1], { 0: 1, 1: 'a', length: 2 }]],
  ['union', m.asUnion([Number, [String]]), ['a', [1]]],
  ['class', m.asClass(Animal), [[], 4, instanceOf(Animal, { legs: -1 })]],
  ['custom', m.asCustom(String, MONEY), ['1.50', {}]],
];

test.each(MISFITS)('compatibleWith says no to what is no %s', (_name, type, values) => {
  for (const value of [...values, null, undefined, Symbol(), () => 1]) {
    expect(type.compatibleWith(value)).toBe(false);
  }
});

test('compatibleWith runs no rules, and asks for an instance', () => {
  class Positive {
    @m.property('N', m.valid.min(1)) n = 0;
  }
  expect(m.asClass(Positive).compatibleWith(new Positive())).toBe(true);
  expect(m.asClass(Positive).compatibleWith({ n: 1 })).toBe(false);
  expect(m.asClass(Animal).compatibleWith(new Bird())).toBe(true);
  expect(m.asClass(Bird).compatibleWith(new Animal())).toBe(false);
});

test('each as* value is a ValueTransformer', () => {
  expect(MISFITS.filter(([, type]) => !(type instanceof m.ValueTransformer))).toEqual([]);
  expect(Animal instanceof m.ValueTransformer).toBe(false);
});

describe.each(WRITERS)('%s', (_name, write) => {
  test.each(MISFITS)('refuses what is no %s', (_kind, type, values) => {
    for (const value of [...values, null, undefined, Symbol(), () => 1]) {
      expect(thrownIssuesOf(() => write(type, value)).length).toBeGreaterThan(0);
    }
  });

  test('gives the path of a misfit by property name', () => {
    class Zoo {
      @m.property({ name: 'by_pen', type: m.asMap(String, [Animal]) }) pens: unknown;
      @m.asRecord(m.asTuple([Number, m.asSet(String)])) notes: unknown;
    }
    const pens = new Map([['north', [new Animal(), instanceOf(Animal, { legs: 'x' })]]]);
    const notes = { a: [1, new Set(['b', 2])] };
    const faults = (fields: object) => thrownFaultsOf(() => write(m.asClass(Zoo), instanceOf(Zoo, fields)));
    expect(faults({ pens, notes: {} })).toEqual(['type at pens.north.1.legs']);
    expect(faults({ pens: new Map(), notes })).toEqual(['type at notes.a.1.1']);
  });

  test('refuses a cycle, with its path', () => {
    const first = new Link();
    first.next = instanceOf(Link, { next: first });
    expect(thrownFaultsOf(() => write(m.asClass(Link), first))).toEqual(['cycle at next.next']);
  });

  test('refuses a cycle in asAny, with its path', () => {
    const loose: any = { list: [] };
    loose.list.push(loose);
    expect(thrownFaultsOf(() => write(m.asAny(), loose))).toEqual(['cycle at list.0']);
  });

  test('takes an object that appears twice', () => {
    const animal = new Animal();
    expect(write(m.asArray(Animal), [animal, animal])).toEqual(write(m.asArray(Animal), [animal, new Animal()]));
  });

  test('stops at maxDepth', () => {
    const chain = (length: number) => nested(length, (next) => instanceOf(Link, { next }));
    expect(write(m.asClass(Link), chain(256))).toBeDefined();
    expect(thrownIssueOf(() => write(m.asClass(Link), chain(257))).code).toBe('limit');
    expect(thrownIssueOf(() => write(m.asAny(), nested(20_000))).code).toBe('limit');
    for (const [type, value] of [
      [m.asArray(Number), []],
      [m.asSet(Number), new Set()],
      [m.asMap(Number, Number), new Map()],
      [m.asRecord(Number), {}],
      [m.asTuple([Number]), [1]],
      [m.asAny(), {}],
    ] as [AnyType, unknown][]) {
      expect(thrownFaultsOf(() => write(m.asArray(type), [value], { maxDepth: 1 }))).toEqual(['limit at 0']);
    }
  });

  test('stops at maxErrors', () => {
    const issues = thrownIssuesOf(() => write(m.asArray(Number), new Array(1000).fill('a'), { maxErrors: 2 }));
    expect(issues.length).toBeLessThanOrEqual(3);
    expect(issues[0]).toMatchObject({ code: 'type', path: [0] });
    const bird = instanceOf(Bird, { legs: -1, flies: 1 });
    expect(thrownFaultsOf(() => write(m.asClass(Bird), bird, { maxErrors: 0 }))).toEqual(['limit']);
  });

  test('refuses a bigint that could not be read back under maxDigits', () => {
    expect(write(m.asBigInt(), -(10n ** 4096n - 1n))).toBeDefined();
    expect(thrownIssueOf(() => write(m.asBigInt(), 10n ** 4096n)).code).toBe('limit');
  });

  test.each([NaN, Infinity, 1n, new Date(0), new Map(), new Set(), bytes('01'), /a/, new Animal(), () => 1, undefined])(
    'refuses %p in asAny, which would come back changed',
    (value) => {
      expect(thrownIssueOf(() => write(m.asAny(), { a: [value] })).path).toEqual(['a', 0]);
    },
  );

  test('refuses a custom value whose dump does not fit the wire type', () => {
    const type = m.asCustom(String, { is: () => true, load: (text) => text, dump: () => 5 });
    expect(thrownFaultsOf(() => write(m.asArray(type), ['a']))).toEqual(['type at 0']);
  });

  test('refuses an object that only has the prototype of a date, as a naive deep copy makes', () => {
    expect(thrownFaultsOf(() => write(m.asDate(), Object.create(Date.prototype)))).toEqual(['type']);
  });

  test('refuses UUIDs that differ only in case as items or keys, which could not be read back', () => {
    const ids = ['00112233-4455-4677-8899-aabbccddeeff', '00112233-4455-4677-8899-AABBCCDDEEFF'];
    const map = new Map(ids.map((id) => [id, 1]));
    expect(thrownIssuesOf(() => write(m.asSet(m.asUuidString()), new Set(ids)))).toHaveLength(1);
    expect(thrownIssuesOf(() => write(m.asMap(m.asUuidString(), Number), map))).toHaveLength(1);
  });

  test('takes a plain row for a class, but no instance of another class', () => {
    expect(write(m.asClass(Animal), { legs: 4, extra: 1 })).toEqual(write(m.asClass(Animal), new Animal()));
    expect(thrownFaultsOf(() => write(m.asClass(Bird), new Animal()))).toEqual(['type']);
  });

  test('takes values from another realm', () => {
    const type = m.asTuple([Date, m.asSet(Number), m.asMap(String, Number), m.asBytes(), m.asRegExp(), m.asAny()]);
    const source = '[new Date(1), new Set([1]), new Map([["a", 1]]), Uint8Array.of(1), /a/, { a: [] }]';
    const local = [new Date(1), new Set([1]), new Map([['a', 1]]), Uint8Array.of(1), /a/, { a: [] }];
    expect(write(type, runInNewContext(source))).toEqual(write(type, local));
  });
});

describe('encode', () => {
  test.each(['\ud800', 'a\udc00', '\udc00\ud800', '\ud83d\ud83d', 'x'.repeat(500) + '\ud800'])(
    'refuses the lone surrogate in text %#',
    (text) => {
      expect(thrownIssueOf(() => m.encode([String], [text]))).toMatchObject({
        path: [0],
        message: expect.stringMatching(/surrogate/),
      });
      expect(thrownIssuesOf(() => m.asRecord(Number).encode({ [text]: 1 }))).toHaveLength(1);
      expect(thrownIssuesOf(() => m.asRegExp().encode(new RegExp(text)))).toHaveLength(1);
      expect(m.asAny().decode(m.asAny().encode(text))).toBe(text);
    },
  );

  test('returns bytes that later calls leave alone, in a buffer of their own', () => {
    const first = m.encode(String, 'a');
    m.encode(String, 'b'.repeat(5000));
    expect(hex(new Uint8Array(first.buffer))).toBe('01 61');
  });

  test('starts afresh after a failure', () => {
    expect(() => m.encode([String], ['abc', 1 as never])).toThrow(m.ModelError);
    expect(hex(m.encode(String, 'a'))).toBe('01 61');
  });

  test('can be called while it runs', () => {
    const packed = m.asCustom(m.asBytes(), {
      is: (value) => typeof value === 'string',
      load: (wire) => m.decode(String, wire),
      dump: (value) => m.encode(String, value),
    });
    expect(hex(m.encode([packed], ['a', 'b']))).toBe('02 02 01 61 02 01 62');
    expect(m.decode([packed], bytes('02 02 01 61 02 01 62'))).toEqual(['a', 'b']);
  });

  test('writes each kind of value across the end of its buffer', () => {
    const row = m.asTuple([Boolean, m.asInt16(), m.asUint32(), Number, BigInt, String, m.asUuidString(), Date]);
    const id = '00112233-4455-4677-8899-aabbccddeeff';
    const rows = Array.from({ length: 30_000 }, (_, n) => [true, -1, n, n / 3, BigInt(n) << 60n, 'é', id, new Date(n)]);
    expect(m.equals(m.decode([row], m.encode([row], rows as never)), rows)).toBe(true);
  });

  test('writes only the bytes that a view covers', () => {
    expect(hex(m.asBytes().encode(bytes('01 02 03').subarray(1, 2)))).toBe('01 02');
    expect(m.asBytes().toLiteral(Buffer.from([0]))).toBe('AA==');
  });
});

test('a literal shares nothing with its value', () => {
  const value = { list: [1] };
  expect(m.asAny().toLiteral(value).list).not.toBe(value.list);
  expect(m.asAny().fromLiteral(value).list).not.toBe(value.list);
  expect(m.asArray(m.asUint8()).toLiteral(value.list)).not.toBe(value.list);
});

test('keys named like members of Object.prototype are data', () => {
  const value = JSON.parse('{"__proto__":{"a":1},"constructor":{"a":2},"toJSON":{"a":3}}');
  for (const type of [m.asAny(), m.asRecord(m.asRecord(Number))]) {
    for (const copy of [type.decode(type.encode(value)), type.fromLiteral(type.toLiteral(value))]) {
      expect(Object.getPrototypeOf(copy)).toBe(Object.prototype);
      expect(JSON.stringify(copy)).toBe(JSON.stringify(value));
    }
  }
});
