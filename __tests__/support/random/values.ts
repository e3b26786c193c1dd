import { types } from 'node:util';
import { ModelError } from 'modelith';
import { Token } from './leaves';
import type { Random } from './choices';

const isObject = (value: unknown): value is Record<string, any> => typeof value === 'object' && value !== null;

/** Text that differs exactly where two values do, classes and -0 included. The order of keys does not count. */
export function portrait(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value);
  }
  if (!isObject(value)) {
    return `${typeof value} ${Object.is(value, -0) ? '-0' : String(value)}`;
  }
  if (value instanceof Token) {
    return `Token ${portrait(value.text)}`;
  }
  if (types.isDate(value)) {
    return `Date ${value.getTime()}`;
  }
  if (types.isRegExp(value)) {
    return `${value} ${value.lastIndex}`;
  }
  if (types.isUint8Array(value)) {
    return `Bytes ${value.join()}`;
  }
  if (types.isMap(value)) {
    return `Map(${[...value].map(portrait).sort()})`;
  }
  if (types.isSet(value)) {
    return `Set(${[...value].map(portrait)})`;
  }
  if (Array.isArray(value)) {
    return `[${Array.from(value, portrait)}]`;
  }
  const entries = Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}:${portrait(item)}`);
  return `${classOf(value)}{${entries.sort()}}`;
}

const classes = new Map<object, string>();

function classOf(value: object) {
  const prototype = Object.getPrototypeOf(value);
  if (!classes.has(prototype)) {
    classes.set(prototype, Object.getPrototypeOf(prototype) ? `#${classes.size}` : '');
  }
  return classes.get(prototype);
}

function partsOf(value: Record<string, any>): unknown[] {
  if (types.isUint8Array(value)) {
    return [value.buffer];
  }
  if (types.isMap(value)) {
    return [...value].flat();
  }
  return types.isSet(value) ? [...value] : Object.values(value);
}

/** A value and each object inside it. */
export function objectsIn(value: unknown): Set<Record<string, any>> {
  const found = new Set([value].filter(isObject));
  for (const object of found) {
    for (const part of partsOf(object)) {
      if (isObject(part)) {
        found.add(part);
      }
    }
  }
  return found;
}

/** The objects that two values have in common. */
export function shared(first: unknown, second: unknown) {
  const objects = objectsIn(first);
  return [...objectsIn(second)].filter((object) => objects.has(object));
}

// prettier-ignore
const junk = (): unknown[] => [
  undefined, null, true, 0, -1, 1.5, 300, 2 ** 40, NaN, Infinity, 5n, '', 'junk', ' 12 ', 'first', '\ud800',
  '2024-02-29', '2023-02-29', [], [null], [1, 2, 3, 4], [0, 'a'], {}, { is: 0 }, { kind: 'second' },
  new Date(0), new Date(NaN), new Map([[1, 2]]), new Set([1]), Uint8Array.of(1), Symbol.iterator, Math.abs,
];

/** Replaces, removes or adds a few parts of a value, in place. */
export function damage(value: unknown, random: Random): any {
  const holder = [value];
  for (let times = 1 + random.below(3); times--;) {
    const containers = [...objectsIn(holder[0])].filter(
      (one) => /Object|Array|Map|Set/.test(Object.prototype.toString.call(one)) && !(one instanceof Token),
    );
    const open = containers.filter((one) => !types.isUint8Array(one) && !types.isArrayBuffer(one));
    const target: any = open.length && !random.oneIn(15) ? random.pick(open) : holder;
    const wrong = random.pick(junk());
    if (types.isSet(target)) {
      target.add(wrong);
    } else if (types.isMap(target)) {
      target.set(random.pick([...target.keys(), 'junk']), wrong);
    } else {
      const key = random.pick([...Object.keys(target), Array.isArray(target) ? `${target.length}` : 'extra']);
      if (random.oneIn(5)) {
        delete target[key];
      } else {
        Object.defineProperty(target, key, { value: wrong, enumerable: true, writable: true, configurable: true });
      }
    }
  }
  return holder[0];
}

/** A copy of some bytes with a few of them changed, dropped or added. */
export function damageBytes(bytes: Uint8Array, random: Random): Uint8Array {
  const list = [...bytes];
  for (let times = 1 + random.below(2); times--;) {
    const at = random.below(list.length);
    const byte = random.pick([0, 1, 2, 0x7f, 0x80, 0xff, random.below(256), list[at] ^ (1 << random.below(8))]);
    random.pick([
      () => (list[at] = byte),
      () => (list[at] = byte),
      () => list.splice(at, 1),
      () => list.splice(at, 0, ...new Array(random.pick([1, 1, 9])).fill(byte)),
      () => list.splice(at),
    ])();
  }
  return Uint8Array.from(list);
}

/** What a call returns, or the issues of its `ModelError`. Any other error fails the test. */
export function attempt<T>(call: () => T): { value?: T; issues?: ModelError['issues'] } {
  try {
    return { value: call() };
  } catch (error) {
    if (!(error instanceof ModelError)) {
      throw error;
    }
    return { issues: error.issues };
  }
}
