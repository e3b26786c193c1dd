import { asAny, DefinitionError, ModelError, type PropertyValidator, utils, valid } from 'modelith';
import { boxOf, faultsIn, faultsOf, instanceOf } from '../support/models';

class Point {
  x = 1;
}
const uuid = (version: number, variant = 'a') => `123e4567-e89b-${version}2d3-${variant}456-426614174000`;
const marker = Symbol('marker');
const number = valid.number();

const rules: [name: string, rule: PropertyValidator, taken: unknown[], refused: unknown[]][] = [
  ['strictEqual', valid.strictEqual('a'), ['a'], ['b', ['a'], null]],
  ['strictEqual 1n', valid.strictEqual(1n), [1n], [1, '1']],
  ['strictEqual a symbol', valid.strictEqual(marker), [marker], [Symbol('marker')]],
  ['strictEqual null', valid.strictEqual(null), [null], [undefined, 0]],
  ['strictDeepEqual', valid.strictDeepEqual({ a: [1n] }), [{ a: [1n] }], [{ a: [1] }, { a: [1n], b: 1 }, {}]],
  ['required', valid.required(), [1, 'a', [], true], [0, '', false, null, undefined]],
  ['empty', valid.empty(), [0, '', false, null, undefined], [1, 'a', []]],
  ['defined', valid.defined(), [0, '', false], [null, undefined]],
  ['filterFn', valid.filterFn((value) => value === 1), [1], [2]],
  ['lambda', valid.lambda((value) => value === 1), [1], [2]],
  ['oneOf', valid.oneOf(['a', 1, null, undefined]), ['a', 1, null, undefined], ['1', 'A', 0]],
  ['any', valid.any(), [1, null, undefined, {}], []],
  ['never', valid.never(), [], [1, null, undefined, {}]],
  ['scalar', valid.scalar(), [1n, marker, 1, 'a', true, undefined], [null, {}, [], () => 1]],
  ['isNull', valid.isNull(), [null], [undefined, 0]],
  ['isUndefined', valid.isUndefined(), [undefined], [null, 0]],
  ['arrayOf', valid.arrayOf(), [[], [1, 'a']], ['ab', { length: 0 }]],
  ['arrayOf numbers', valid.arrayOf(number), [[], [1]], [[1, 'a'], [null], 1]],
  ['arrayCount', valid.arrayCount(), [[]], ['']],
  ['arrayCount of 2', valid.arrayCount((count) => count === 2), [[1, 2]], [[1], 'ab']],
  ['arrayTuple', valid.arrayTuple(), [[]], ['']],
  ['arrayTuple of 2', valid.arrayTuple([number, valid.string()]), [[1, 'a']], [[1], ['a', 1], [1, 'a', 2]]],
  ['arrayDeepStrictUnique', valid.arrayDeepStrictUnique(), [[], [1, '1', 1n, [1]]], [[1, 1], [{}, {}], 'ab']],
  ['and', valid.and([valid.min(1), valid.max(2)]), [1, 2], [0, 3]],
  ['and of nothing', valid.and([]), [1], []],
  ['or', valid.or([number, valid.email()]), [1, 'a@b.co'], ['a', true]],
  ['not', valid.not(valid.oneOf(['root'])), ['ann', 1], ['root']],
  ['maybe', valid.maybe(valid.email()), ['a@b.co', '', 0, false, null, undefined], ['a', 1]],
  ['date', valid.date(), [new Date(0)], [new Date(NaN), '1970-01-01', 0]],
  ['date with a check', valid.date((date) => +date > 0), [new Date(1)], [new Date(0), 1]],
  ['number', number, [0, -1.5], ['1', 1n, NaN]],
  ['number with a check', valid.number((value) => value > 0), [1], [0, '1']],
  ['bigint', valid.bigint(), [0n], [0, '0']],
  ['bigint with a check', valid.bigint((value) => value > 0n), [1n], [0n, 1]],
  ['string', valid.string(), [''], [1, ['a']]],
  ['string with a check', valid.string((text) => text.startsWith('a')), ['ab'], ['b', 1]],
  ['boolean', valid.boolean(), [true, false], [0, 'true']],
  ['boolean with a check', valid.boolean((value) => value), [true], [false, 1]],
  ['symbol', valid.symbol(), [marker], ['marker']],
  ['symbol with a check', valid.symbol((value) => value === marker), [marker], [Symbol()]],
  ['func', valid.func(), [() => 1, Point], [{}]],
  ['func with a check', valid.func(({ length }) => length === 1), [Math.abs], [Math.max, 'a']],
  ['objInstance', valid.objInstance(), [{}, new Point()], [1, 'a', null]],
  ['objInstance of a class', valid.objInstance(Point), [new Point(), new (class extends Point {})()], [{ x: 1 }]],
  ['objHasKeys', valid.objHasKeys(['a', 'b']), [{ a: 0, b: null }], [{ a: 1 }, { b: 1 }, 'a']],
  ['objHasKeys of toString', valid.objHasKeys(['toString']), [{ toString: 1 }], [{}]],
  ['objProps', valid.objProps({ a: number }), [{ a: 1, b: 'x' }], [{ a: 'x' }, {}, 1]],
  ['stringLength', valid.stringLength(), [''], [[]]],
  ['stringLength of 3', valid.stringLength((length) => length === 3), ['abc'], ['ab', [1, 2, 3]]],
  ['stringRegMatch', valid.stringRegMatch(/^\d+$/), ['12'], ['a', 12]],
  ['stringRegMatch of text', valid.stringRegMatch('^a.c'), ['abcd'], ['ac']],
  ['stringRegMatch with state', valid.stringRegMatch(/a/gy), ['a', 'a', 'a'], ['b']],
  [
    'stringUuid',
    valid.stringUuid(),
    [...[1, 2, 3, 4, 5, 6, 7, 8].map((n) => uuid(n)), uuid(4).toUpperCase(), '00000000-0000-0000-0000-000000000000'],
    [uuid(0), uuid(9), uuid(4, 'c'), `${uuid(4)}\n`, uuid(4).slice(1), [uuid(4)]],
  ],
  ['min', valid.min(1), [1, 2], [0.9, '2', NaN, [2]]],
  ['max', valid.max(1), [1, -5], [1.1, '0', NaN, false]],
  ['min of a bigint', valid.min(2n ** 64n), [2n ** 64n], [2n ** 64n - 1n]],
  ['max of a Date', valid.max(new Date(5)), [new Date(5)], [new Date(6), new Date(NaN), 'a']],
  ['integer', valid.integer(), [0, -3], [0.5, NaN, Infinity, '1']],
  ['multipleOf', valid.multipleOf(5), [0, -10, 15], [7, 5.5, '5', NaN, 5e15 + 1]],
  ['multipleOf a fraction', valid.multipleOf(0.01), [0.07, 19.99, 1.1, 1e6], [0.075, 1e-7]],
  ['multipleOf a bigint', valid.multipleOf(3n), [3n * 2n ** 70n], [2n ** 70n]],
  ['length', valid.length(2), ['ab', [1, 2, 3]], ['a', '😀', [1], 22, { length: 2 }]],
  ['length in a range', valid.length(1, 2), ['a', '😀😀', '\ud83d\ud83d'], ['', 'abc', '😀😀😀', [], [1, 2, 3]]],
  ['length of sets and maps', valid.length(1, 1), [new Set([1]), new Map([[1, 1]])], [new Set(), new Map()]],
  [
    'email',
    valid.email(),
    ['a@b.co', "o'neil+tag@mail.example.org", 'A.B@EXAMPLE.COM'],
    ['', 'a', 'a@', '@b.co', 'a@b', 'a b@c.de', 'a@b@c.de', 'a..b@c.de', '.a@b.co', 'a@b..co', 'a@-b.co', 'a@b.co\n'],
  ],
  [
    'url',
    valid.url(),
    ['https://example.com', 'http://localhost:3000/a?b=c#d'],
    ['', 'example.com', '/path', 'https://', 'https://a b.com', ' https://example.com', 'javascript:alert(1)'],
  ],
];

const loop: any = { a: 1 };
loop.self = loop;
const ODD = [
  ...[undefined, null, NaN, -0, 1n, marker, '', '\ud800', () => 1, new Date(NaN), /a/, new Map(), Uint8Array.of(1)],
  ...[Object.create(null), { toString: 1, valueOf: 1 }, loop, [loop, loop], [marker, marker], new Array(2)],
];

describe.each(rules)('%s', (_name, rule, taken, refused) => {
  const passes = (value: unknown) => rule('field', 'Field', value).length === 0;

  test('judges values when it is called', () => {
    expect(taken.filter((value) => !passes(value))).toEqual([]);
    expect(refused.filter(passes)).toEqual([]);
    for (const value of refused) {
      for (const message of rule('field', 'Field', value)) {
        expect(message).toMatch(/^Field\b/);
      }
      expect(() => utils.assertByValidator(value, rule)).toThrow(ModelError);
    }
  });

  test('judges the same in a load and in validation', () => {
    const Box = boxOf({ type: asAny(), valid: rule });
    const verdicts = (value: unknown) =>
      [faultsOf(Box, { value }), faultsIn(instanceOf(Box, { value }))].map(({ length }) => length === 0);
    for (const value of taken) {
      if (value != null) {
        expect([value, verdicts(value)]).toEqual([value, [true, true]]);
      }
    }
    for (const value of refused) {
      if (value != null) {
        expect([value, verdicts(value)]).toEqual([value, [false, false]]);
      }
    }
  });

  test('throws on no value', () => {
    for (const value of ODD) {
      expect(Array.isArray(rule('field', 'Field', value))).toBe(true);
    }
  });
});

test.each<[string, () => PropertyValidator]>([
  ['min of NaN', () => valid.min(NaN)],
  ['max of text', () => valid.max('five')],
  ['multipleOf 0', () => valid.multipleOf(0)],
  ['length with its bounds swapped', () => valid.length(5, 2)],
  ['or of an async rule', () => valid.or([valid.async(async () => [])])],
  ['and of something that is no validator', () => valid.and([5 as never])],
])('%s is a DefinitionError', (_name, build) => {
  expect(() => faultsOf(boxOf({ type: asAny(), valid: build() }), { value: 1 })).toThrow(DefinitionError);
});

test('objHasKeys and objProps take symbols', () => {
  for (const rule of [valid.objHasKeys([marker]), valid.objProps({ [marker]: number })]) {
    expect([{ [marker]: 1 }, {}].map((value) => rule('field', 'Field', value).length)).toEqual([0, 1]);
  }
});

test.each([Date, Map, Set])('no rule throws on an object that only inherits from %p', ({ prototype }) => {
  const throwing = rules.filter(([, rule]) => {
    try {
      return !rule('field', 'Field', Object.create(prototype));
    } catch {
      return true;
    }
  });
  expect(throwing.map(([name]) => name)).toEqual([]);
});
