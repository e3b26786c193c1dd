import * as m from 'modelith';
import type { Random } from './choices';

/** A type, with a way to make its values and an account of their forms that owes nothing to the library. */
export interface Spec {
  name: string;
  type: m.Type;
  /** What its JSON looks like. The members of a union differ in this, so that `load` finds the same one again. */
  json: 'string' | 'number' | 'boolean' | 'array' | 'object' | 'several';
  /** With `lossy`, also values that JSON cannot hold. */
  make(random: Random, lossy: boolean): any;
  dump(value: any): unknown;
  bytes(value: any): number[];
  rules?: m.PropertyValidator[];
}

/** The bytes of a count. */
export const count = (value: number): number[] =>
  value < 128 ? [value] : [128 + (value % 128), ...count(Math.floor(value / 128) - 1)];

/** The bytes of a string. */
export const utf8 = (text: string) => [...count(Buffer.byteLength(text)), ...Buffer.from(text)];

function float64(value: number) {
  const buffer = Buffer.alloc(8);
  buffer.writeDoubleLE(value);
  return [...buffer];
}

function leb128(value: bigint): number[] {
  const low = Number(value & 127n);
  return value >= -64n && value < 64n ? [low] : [low | 128, ...leb128(value >> 7n)];
}

const PIECES = ['a', 'Z', ' ', '0', '"', '\\', '\n', '\0', 'é', '€', '😀', '\ufeff', '\u2028', '12345678901234567890'];
const WORDS = ['', '__proto__', 'constructor', 'toJSON', 'NaN', '-0', '7', 'true'];

/** Text that is often awkward, and sometimes longer than a one-byte count. */
export const makeText = (random: Random) =>
  random.oneIn(4) ? random.pick(WORDS) : random.some(random.oneIn(10) ? 90 : 3, () => random.pick(PIECES)).join('');

const makeBytes = (random: Random, length: number) => Uint8Array.from({ length }, () => random.below(256));

function makeNumber(random: Random, lossy: boolean) {
  if (lossy && random.oneIn(4)) {
    return random.pick([NaN, Infinity, -Infinity, -0]);
  }
  if (random.oneIn(4)) {
    return random.pick([0, 5e-324, Number.MAX_VALUE, 2 ** 53, 1e21]);
  }
  return (random.below(2001) - 1000) * 10 ** (random.below(24) - 4);
}

function makeJson(random: Random, depth = 2): unknown {
  const inner = () => makeJson(random, depth - 1);
  if (depth && random.oneIn(3)) {
    return random.some(3, inner);
  }
  if (depth && random.oneIn(2)) {
    return Object.fromEntries(random.some(3, () => [makeText(random), inner()]));
  }
  return random.pick([null, true, makeText(random), makeNumber(random, false)]);
}

/** A value that only `asCustom` can copy or compare. */
export class Token {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  get text() {
    return this.#text;
  }
}

const same = (value: unknown) => value;

const leaf = (
  name: string,
  type: m.Type,
  json: Spec['json'],
  make: Spec['make'],
  bytes: Spec['bytes'],
  dump: Spec['dump'] = same,
): Spec => ({ name, type, json, make, bytes, dump });

function integer(name: string, type: m.Type, size: number, min: number): Spec {
  const span = 256 ** size;
  const make = (random: Random) => min + random.pick([0, span - 1, random.below(span), random.below(span)]);
  const bytes = (value: number) => Array.from({ length: size }, (_, at) => (value >> (8 * at)) & 255);
  return { ...leaf(name, type, 'number', make, bytes), rules: [m.valid.min(min)] };
}

const CHOICES = ['a"', 2, false];

/** Text, which also serves as the key of a map. */
export const STRING: Spec = {
  ...leaf('string', String, 'string', makeText, utf8),
  rules: [m.valid.length(0, 2000), m.valid.lambda((text: string) => text !== 'junk')],
};

/** Each type that has no type inside it. */
export const LEAVES: Spec[] = [
  STRING,
  STRING,
  leaf('number', Number, 'number', makeNumber, float64),
  leaf(
    'boolean',
    Boolean,
    'boolean',
    (random) => random.oneIn(2),
    (value) => [value ? 1 : 0],
  ),
  integer('int8', m.asInt8(), 1, -128),
  integer('uint8', m.asUint8(), 1, 0),
  integer('int16', m.asInt16(), 2, -32768),
  integer('uint16', m.asUint16(), 2, 0),
  integer('int32', m.asInt32(), 4, -(2 ** 31)),
  integer('uint32', m.asUint32(), 4, 0),
  leaf(
    'bigint',
    BigInt,
    'string',
    (random) => (BigInt(random.below(7) - 3) << BigInt(random.below(140))) + BigInt(random.below(3) - 1),
    leb128,
    String,
  ),
  leaf(
    'date',
    Date,
    'string',
    (random) => new Date(random.below(random.pick([4e12, 8.64e15])) * random.pick([1, 1, -1])),
    (date) => float64(date.getTime()),
    (date) => date.toISOString(),
  ),
  leaf(
    'regexp',
    m.asRegExp(),
    'object',
    (random) =>
      Object.assign(new RegExp(random.pick(['', 'a/b', '\\d+\n', 'é"']), random.pick(['', 'g', 'imsy'])), {
        lastIndex: random.below(3),
      }),
    ({ source, flags, lastIndex }) => [...utf8(source), ...utf8(flags), ...float64(lastIndex)],
    ({ source, flags, lastIndex }) => ({ source, flags, lastIndex }),
  ),
  leaf(
    'uuid',
    m.asUuidString(),
    'string',
    (random) =>
      Buffer.from(makeBytes(random, 16))
        .toString('hex')
        .replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
    (id) => [...Buffer.from(id.replaceAll('-', ''), 'hex')],
  ),
  leaf(
    'bytes',
    m.asBytes(),
    'string',
    (random) => makeBytes(random, random.below(random.pick([5, 200]))),
    (data) => [...count(data.length), ...data],
    (data) => Buffer.from(data).toString('base64'),
  ),
  leaf('stringEnum', m.asEnumString({ A: 'a', B: 'é"' }), 'string', (random) => random.pick(['a', 'é"']), utf8),
  leaf('numericEnum', m.asEnumFloat64({ A: 0, B: 1.5 }), 'number', (random) => random.pick([0, 1.5]), float64),
  leaf(
    'literal',
    m.asLiteral(...CHOICES),
    'several',
    (random) => random.pick(CHOICES),
    (one) => [CHOICES.indexOf(one)],
  ),
  leaf(
    'any',
    m.asAny(),
    'several',
    (random) => makeJson(random),
    (json) => utf8(JSON.stringify(json)),
  ),
  leaf(
    'custom',
    m.asCustom(String, {
      is: (value) => value instanceof Token,
      load: (text) => new Token(text),
      dump: ({ text }) => text,
    }),
    'string',
    (random) => new Token(makeText(random)),
    ({ text }) => utf8(text),
    ({ text }) => text,
  ),
];
