import { runInNewContext } from 'node:vm';
import * as m from 'modelith';
import { bytes } from '../../../support/bytes';
import { boxOf, instanceOf, nested } from '../../../support/models';
import { MONEY, Money } from '../../../support/money';
import { thrownFaultsOf, thrownIssueOf, thrownIssuesOf } from '../../../support/thrown';

class Cat {
  @m.asLiteral('cat') kind = 'cat' as const;
  @m.asUint8() lives = 9;
  @m.property({ writeOnly: true }) chip: string = 'secret';
}
class Dog {
  @m.asLiteral('dog') kind = 'dog' as const;
  @m.asDate() born = new Date(0);
}

const EPOCH = '1970-01-01T00:00:00.000Z';
const ID = '00112233-4455-4677-8899-aabbccddeeff';
const CAT = { kind: 'cat', lives: 9 };
const DOG = { kind: 'dog', born: EPOCH };
const pet = m.asUnion([Cat, Dog], { tag: 'kind' });
const money = m.asCustom(String, MONEY);

const holderOf = (type: m.Type, value: unknown) => instanceOf(boxOf({ type }), { value });

// prettier-ignore
test.each<[string, m.Type, unknown, unknown]>([
  ['a string', String, 'a"\n\ud800', 'a"\n\ud800'],
  ['a number', Number, 1e21, 1e21],
  ['a boolean', Boolean, false, false],
  ['a sized integer', m.asInt8(), -128, -128],
  ['a bigint', BigInt, -(2n ** 64n), '-18446744073709551616'],
  ['a date', Date, new Date(0), EPOCH],
  ['a date that loads seconds', m.asDate({ epoch: 's' }), new Date(0), EPOCH],
  ['a RegExp', m.asRegExp(), Object.assign(/a/g, { lastIndex: 1 }), { source: 'a', flags: 'g', lastIndex: 1 }],
  ['a UUID', m.asUuidString(), ID, ID],
  ['bytes', m.asBytes(), bytes('fb ff'), '+/8='],
  ['an enum', m.asEnumString({ A: 'a"' }), 'a"', 'a"'],
  ['a null literal', m.asLiteral(1, null), null, null],
  ['an array', [BigInt], [1n, 2n], ['1', '2']],
  ['an empty array', [m.asNever()], [], []],
  ['a set', m.asSet(Date), new Set([new Date(0)]), [EPOCH]],
  ['a map with string keys', m.asMap(String, BigInt), new Map([['a', 1n]]), { a: '1' }],
  ['a map with enum keys', m.asMap(m.asEnumString({ A: 'a' }), Number), new Map([['a', 1]]), { a: 1 }],
  ['a map with UUID keys', m.asMap(m.asUuidString(), Number), new Map([[ID, 1]]), { [ID]: 1 }],
  ['a map with number keys', m.asMap(Number, String), new Map([[1, 'a']]), [[1, 'a']]],
  ['a map with date keys', m.asMap(Date, Number), new Map([[new Date(0), 1]]), [[EPOCH, 1]]],
  ['an empty map with number keys', m.asMap(Number, String), new Map(), []],
  ['a map with any keys, all strings', m.asMap(m.asAny(), Number), new Map([['a', 1]]), { a: 1 }],
  ['a map with any keys', m.asMap(m.asAny(), Number), new Map<unknown, number>([['a', 1], [2, 2]]), [['a', 1], [2, 2]]],
  ['a record', m.asRecord(Date), { a: new Date(0) }, { a: EPOCH }],
  ['a tuple', m.asTuple([BigInt, m.asNullable(Date)]), [1n, null], ['1', null]],
  ['a nullable', m.asNullable(Date), new Date(0), EPOCH],
  ['a union', [m.asUnion([Number, Date, [BigInt]])], [1, new Date(0), [2n]], [1, EPOCH, ['2']]],
  ['a tagged union', [pet], [new Dog()], [DOG]],
  ['a custom type', money, new Money('1.50'), '1.50'],
  ['any data', m.asAny(), { a: [1, null, { b: true }] }, { a: [1, null, { b: true }] }],
])('%s is dumped, as the root and as a field, and loads again', (_name, as, value, expected) => {
  expect(m.dump(value, { as })).toStrictEqual(expected);
  expect(m.stringify(value, { as })).toBe(JSON.stringify(expected));
  expect(m.dump(holderOf(as, value))).toStrictEqual({ value: expected });
  expect(m.stringify(holderOf(as, value))).toBe(JSON.stringify({ value: expected }));
  expect(m.load(as, expected, { io: 'output' })).toStrictEqual(value);
});

describe.each<[string, (value: unknown, options?: m.DumpOptions) => any]>([
  ['dump', m.dump],
  ['stringify', (value, options) => JSON.parse(m.stringify(value, options))],
])('%s', (_name, write) => {
  test.each<[string, m.Type, unknown[]]>([
    ['string', String, [1, new String('a')]],
    ['number', Number, [NaN, Infinity, -Infinity, '1', 1n]],
    ['boolean', Boolean, [0, 'true']],
    ['sized integer', m.asUint8(), [256, 0.5]],
    ['bigint', BigInt, [1.5, 'a']],
    ['date', Date, [new Date(NaN), 'a', 0]],
    ['RegExp', m.asRegExp(), ['a']],
    ['UUID', m.asUuidString(), ['a']],
    ['bytes', m.asBytes(), [[1]]],
    ['enum', m.asEnumString({ A: 'a' }), ['A']],
    ['never', m.asNever(), [0]],
    ['array', [Number], [{}, 'a', new Set(), [undefined], new Array(1), [NaN]]],
    ['set', m.asSet(Number), [{}, new Set(['a'])]],
    ['map', m.asMap(String, Number), [1, new Map([[1, 1]]), new Map([['a', 'a']])]],
    ['map of pairs', m.asMap(Number, Number), [1, new Map([['a', 1]]), new Map([[1, 'a']])]],
    ['record', m.asRecord(Number), [[], new Map([['a', 1]]), { a: 'a' }]],
    ['tuple', m.asTuple([Number]), [[], [1, 2], ['a']]],
    ['union', m.asUnion([Number, [String]]), ['a', [1], NaN]],
    ['tagged union', pet, [1, { kind: 'cow' }, instanceOf(Cat, { lives: -1 })]],
    ['class', Cat, [1, [], new Map(), new Date(0), Promise.resolve()]],
    ['custom type', money, ['1.50']],
  ])('refuses a bad %s', (_kind, as, values) => {
    for (const value of [...values, null, Symbol(), () => 1]) {
      expect(thrownIssuesOf(() => write(value, { as })).length).toBeGreaterThan(0);
      expect(thrownIssuesOf(() => write(holderOf(as, value)))[0].path[0]).toBe('value');
    }
  });

  test('chooses the member of a union for a plain row by its tag or its fields', () => {
    const rows = [{ ...new Dog() }, { ...new Cat() }];
    expect(write(rows, { as: [pet] })).toStrictEqual([DOG, CAT]);
    expect(write(rows, { as: [m.asUnion([Cat, Dog])] })).toStrictEqual([DOG, CAT]);
  });

  test('refuses a row with no tag, which load could not read', () => {
    expect(thrownIssuesOf(() => write({ lives: 1 }, { as: pet }))).toHaveLength(1);
  });

  test('does not take a member that a plain row has no field of', () => {
    class Mail {
      @m.property() address!: string;
    }
    class Phone {
      @m.property() digits!: string;
    }
    expect(write({ digits: '1' }, { as: m.asUnion([Mail, Phone]) })).toStrictEqual({ digits: '1' });
  });

  test('takes the member for a row that lacks its writeOnly field', () => {
    class Login {
      @m.property() name!: string;
      @m.property({ writeOnly: true }) password!: string;
    }
    class Token {
      @m.property() token!: string;
    }
    expect(write({ name: 'ann' }, { as: m.asUnion([Token, Login]) })).toStrictEqual({ name: 'ann' });
  });

  test('does not leak a writeOnly field through a record', () => {
    class Login {
      @m.property() name: string = 'ann';
      @m.property({ writeOnly: true }) password: string = 'secret';
    }
    const textOf = (as: m.Type) => {
      try {
        return JSON.stringify(write(new Login(), { as }));
      } catch (error) {
        return (error as m.ModelError).errors.join();
      }
    };
    for (const as of [m.asRecord(String), m.asRecord(m.asAny()), m.asUnion([m.asRecord(String), Number])]) {
      expect(textOf(as)).not.toContain('secret');
    }
    expect(textOf(m.asUnion([m.asRecord(String), Login]))).toBe('{"name":"ann"}');
  });

  test('points into the member of a union that the value was meant for', () => {
    expect(thrownFaultsOf(() => write([instanceOf(Cat, { lives: -1 })], { as: [pet] }))).toEqual(['type at 0.lives']);
    expect(thrownFaultsOf(() => write(instanceOf(Cat, { lives: -1 }), { as: m.asUnion([Dog, Cat]) }))).toEqual([
      'type at lives',
    ]);
  });

  test('keeps __proto__ as data', () => {
    const data = JSON.parse('{"__proto__":{"a":1}}');
    const map = new Map([['__proto__', { a: 1 }]]);
    for (const output of [write(data), write(data, { as: m.asRecord(m.asAny()) }), write(map)]) {
      expect(Object.getPrototypeOf(output)).toBe(Object.prototype);
      expect(JSON.stringify(output)).toBe('{"__proto__":{"a":1}}');
    }
  });

  describe('with no type', () => {
    test('passes primitives', () => {
      for (const value of ['a', 1, true, null]) {
        expect(write(value)).toBe(value);
      }
    });

    test('knows the built-in types, from any realm', () => {
      const source = `[1n, new Date(0), new Set([1]), new Map([['a', 1]]), new Map([[1, 2]]), Uint8Array.of(0), /a/g]`;
      const expected = ['1', EPOCH, [1], { a: 1 }, [[1, 2]], 'AA==', { source: 'a', flags: 'g', lastIndex: 0 }];
      expect(write(runInNewContext(source))).toStrictEqual(expected);
      expect(write(Buffer.from([0]))).toBe('AA==');
    });

    test('honours toJSON, and finds models in any other object', () => {
      class Page {
        items = [new Cat()];
        link = new URL('https://example.com/a');
      }
      expect(write(new Page())).toStrictEqual({ items: [CAT], link: 'https://example.com/a' });
      expect(write(Object.assign(Object.create(null), { a: 1 }))).toStrictEqual({ a: 1 });
    });

    test('calls toJSON once, as JSON.stringify does', () => {
      class Self {
        n = 1;
        toJSON() {
          return this;
        }
      }
      expect(write([new Self()])).toStrictEqual([{ n: 1 }]);
    });

    test('leaves out undefined keys', () => {
      expect(write({ a: undefined, b: 1 })).toStrictEqual({ b: 1 });
      expect(write({ a: undefined, b: 1 }, { as: m.asRecord(Number) })).toStrictEqual({ b: 1 });
    });

    test('refuses a toJSON that gives undefined, so that nothing vanishes in silence', () => {
      expect(thrownFaultsOf(() => write({ a: { toJSON: () => undefined } }))).toEqual(['type at a']);
    });

    test('does not spell out a boxed string', () => {
      expect(thrownFaultsOf(() => write([new String('ab')]))).toEqual(['type at 0']);
    });

    test.each([undefined, NaN, -Infinity, new Date(NaN), Symbol('s'), () => 1])(
      'refuses %p, with its path',
      (value) => {
        expect(thrownFaultsOf(() => write({ a: [value] }))).toEqual(['type at a.0']);
      },
    );

    test.each([Promise.resolve(1), new WeakMap(), new ArrayBuffer(1)])('refuses %p in place of writing {}', (value) => {
      expect(thrownFaultsOf(() => write({ a: value }))).toEqual(['type at a']);
    });

    test('refuses cycles through each kind of container', () => {
      const [list, set, map, object] = [[] as unknown[], new Set(), new Map(), {} as any];
      list.push(list);
      set.add(set);
      map.set('a', map);
      object.a = { toJSON: () => object };
      expect(thrownFaultsOf(() => write(list))).toEqual(['cycle at 0']);
      expect(thrownFaultsOf(() => write(set))).toEqual(['cycle at 0']);
      expect(thrownFaultsOf(() => write(map))).toEqual(['cycle at a']);
      expect(thrownFaultsOf(() => write(object))).toEqual(['cycle at a']);
    });

    test('stops at maxDepth, also where toJSON makes up the levels', () => {
      const endless = (): object => ({ toJSON: () => [endless()] });
      expect(write(nested(256))).toEqual(nested(256));
      for (const value of [nested(257), nested(20_000, (a) => ({ a })), endless()]) {
        expect(thrownIssueOf(() => write(value)).code).toBe('limit');
      }
    });
  });
});

test('a dump shares nothing with the value', () => {
  const value = { list: [1], inner: { a: 1 } };
  expect(m.dump(value).inner).not.toBe(value.inner);
  expect(m.dump(value.list, { as: [Number] })).not.toBe(value.list);
  expect(m.dump(holderOf([Number], value.list)).value).not.toBe(value.list);
  expect(m.dump(value.inner, { as: m.asRecord(Number) })).not.toBe(value.inner);
});

test('base64 agrees with the platform at each length', () => {
  for (const length of [...Array(70).keys(), 8191, 8192, 8193, 200_000]) {
    const data = Uint8Array.from({ length }, (_, index) => index * 37 + length);
    const text = Buffer.from(data).toString('base64');
    expect(m.dump(data, { as: m.asBytes() })).toBe(text);
    expect(Buffer.compare(m.load(m.asBytes(), text), data)).toBe(0);
  }
});
