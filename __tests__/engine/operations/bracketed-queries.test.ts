// Random models are written as bracketed queries, and loaded back through each parser.
import * as querystring from 'node:querystring';
import * as m from 'modelith';
import type { Type } from 'modelith';
import qs from 'qs';
import { classOf } from '../../support/models';
import { forEachCase, type Random } from '../../support/random/choices';

const CASES = 150;
const coerce = { coerce: true };

const PARSERS: Record<string, (query: string) => unknown> = {
  URLSearchParams: (query) => new URLSearchParams(query),
  'node:querystring': (query) => querystring.parse(query, '&', '=', { maxKeys: 0 }),
  qs: (query) => qs.parse(query, { depth: 10, parameterLimit: Infinity }),
};

type Pair = [key: string, text: string];

interface Shape {
  type: Type;
  isLeaf?: boolean;
  /** A value, and the pairs that say it under this key. */
  make(key: string): [value: unknown, pairs: Pair[]];
}

const LEAVES: [Type, unknown[]][] = [
  [String, ['a', 'two words', 'a&b=c', '[0]', '50%', 'Århus', '007', 'a,b']],
  [Number, [0, -1.5, 1e21]],
  [Boolean, [true, false]],
  [BigInt, [9007199254740993n]],
  [Date, [new Date(0), new Date(1772353800123)]],
  [m.asDay(), ['2024-02-29']],
  [m.asDecimal(), ['19.90']],
  [m.asEnum({ A: 'a', One: 1 }), ['a', 1]],
];

function leafOf(random: Random): Shape {
  const [type, values] = random.pick(LEAVES);
  return {
    type,
    isLeaf: true,
    make(key) {
      const value = random.pick(values);
      return [value, [[key, value instanceof Date ? value.toISOString() : String(value)]]];
    },
  };
}

function listOf(random: Random, item: Shape): Shape {
  return {
    type: [item.type],
    make(key) {
      // Past 20 items, qs gives an object with index keys in place of an array.
      const length = random.oneIn(8) ? 22 : 1 + random.below(3);
      const canRepeat = item.isLeaf && !key.endsWith(']');
      const style = random.pick(item.isLeaf ? ['index', 'empty', canRepeat ? 'repeat' : 'empty'] : ['index']);
      const suffixOf = (index: number) => ({ index: `[${index}]`, empty: '[]', repeat: '' })[style];
      const made = Array.from({ length }, (_, index) => item.make(key + suffixOf(index)));
      return [made.map(([value]) => value), made.flatMap(([, pairs]) => pairs)];
    },
  };
}

function keyed(key: string, entries: [string, Shape][], target: object): [unknown, Pair[]] {
  const made = entries.map(([name, shape]) => [name, ...shape.make(key ? `${key}[${name}]` : name)] as const);
  const value = Object.assign(target, Object.fromEntries(made.map(([name, each]) => [name, each])));
  return [value, made.flatMap(([, , pairs]) => pairs)];
}

function modelOf(random: Random, depth: number): Shape {
  const names = ['id', 'price', 'length', 'first name', 'größe', 'a.b'].filter((_, index) => !index || random.oneIn(3));
  const entries = names.map((name): [string, Shape] => [name, shapeOf(random, depth - 1)]);
  const Class = classOf(Object.fromEntries(entries.map(([name, { type }]) => [name, { type }])));
  return { type: Class, make: (key) => keyed(key, entries, new Class()) };
}

function recordOf(item: Shape): Shape {
  const entries = ['en', 'x y', '404'].map((name): [string, Shape] => [name, item]);
  return { type: m.asRecord(item.type), make: (key) => keyed(key, entries, {}) };
}

function shapeOf(random: Random, depth: number): Shape {
  const makers = [
    () => leafOf(random),
    () => listOf(random, shapeOf(random, depth - 1)),
    () => modelOf(random, depth),
    () => recordOf(shapeOf(random, depth - 1)),
  ];
  return depth > 0 ? random.pick(makers)() : leafOf(random);
}

const queryOf = (pairs: Pair[]) => new URLSearchParams(pairs).toString();

test.each(Object.keys(PARSERS))('a model that is written as a query loads back equal from %s', (parser) => {
  forEachCase(CASES, (random) => {
    const { type, make } = modelOf(random, 4);
    const [value, pairs] = make('');
    const query = queryOf(pairs);
    const result = m.tryLoad(type, PARSERS[parser](query), { ...coerce, unknown: 'reject' });
    expect({ query, result }).toStrictEqual({ query, result: { ok: true, value } });
  });
});

const PIECES = [
  ...['id', 'price', 'length', '[id]', '[price]', '[length]', '[en]', '[', ']', '[]', '[[', ' ', '\ufeff', '.'],
  ...['[0]', '[1]', '[01]', '[-1]', '[1e9]', '[4294967295]', '[99999999999999999999]'],
  ...['__proto__', '[__proto__]', 'constructor', '[constructor]', '[prototype]', '[toString]', '[then]', '[hacked]'],
];

const PROTOTYPES = [Object, Array, Function, String, Map].flatMap((Class) => [Class, Class.prototype]);
const fingerprint = (extra: object) =>
  [...PROTOTYPES, extra, Object.prototype.toString].map((each) => Reflect.ownKeys(each));

/** Whether each object in a value has a prototype that was there before, and no list is longer than the query. */
function isSound(value: any, most: number): boolean {
  if (typeof value !== 'object' || value === null) {
    return true;
  }
  const prototype = Object.getPrototypeOf(value);
  const isKnown =
    prototype === null || (Object.hasOwn(prototype, 'constructor') && prototype.constructor.prototype === prototype);
  const isSmall = !Array.isArray(value) || value.length <= most;
  return isKnown && isSmall && Object.values(value).every((each) => isSound(each, most));
}

test.each(Object.keys(PARSERS))('fuzzed keys from %s give values or issues, and touch no prototype', (parser) => {
  const seen = { values: 0, issues: 0 };
  forEachCase(CASES, (random) => {
    const { type, make } = modelOf(random, 3);
    const { prototype } = type as m.Class<object>;
    const before = fingerprint(prototype);
    for (const unknown of ['strip', 'keep', 'reject'] as const) {
      const [, pairs] = make('');
      const junk = () => random.some(4, () => random.pick(PIECES)).join('');
      const fuzzed = random.some(4, (): Pair => [(random.oneIn(2) ? random.pick(pairs)[0] : '') + junk(), '1']);
      const all = random.oneIn(2) ? [...pairs, ...fuzzed] : [...fuzzed, ...pairs];
      const query = queryOf(all);
      const result = m.tryLoad(type, PARSERS[parser](query), { ...coerce, unknown, looseKeys: random.oneIn(3) });
      seen[result.ok ? 'values' : 'issues']++;
      expect([query, !result.ok || isSound(result.value, all.length)]).toEqual([query, true]);
    }
    expect(fingerprint(prototype)).toEqual(before);
  });
  expect(Math.min(seen.values, seen.issues)).toBeGreaterThan(CASES / 2);
});
