import type { Dictionary } from '../../../support';
import { MAX_TIME, MONTHS } from '../../schema/leaves/date';
import type { DateOptions, Leaf, LeafKind } from '../../schema/leaves/leaf';
import { FALSE_WORDS, TRUE_WORDS } from '../../schema/leaves/primitives';
import { constants, type Json, properties } from './algebra';
import { anyCase } from './patterns';
import { knownSpelling, plainSpelling, type Scope, type Spelling } from './spelling';

const DECIMAL = '[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[Ee][+-]?\\d+)?';

function dayText(): string {
  const day = '(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31';
  const byFour = '0[48]|[2468][048]|[13579][26]';
  const leapYear = `\\d\\d(?:${byFour})|(?:00|${byFour})00`;
  return `(?:\\d{4}-(?:${day})|(?:${leapYear})-02-29)`;
}

/** The days that exist and the times that Date fields read. `format: 'date-time'` would refuse a day on its own. */
function dateText({ zone }: DateOptions): string {
  const hour = '(?:[01]\\d|2[0-3])';
  const offset = `(?: ?(?:[Zz]|UTC|GMT|[+-]${hour}(?::?[0-5]\\d)?)(?:\\[[\\w+/:-]+\\])?)`;
  const time = `[Tt ]${hour}:[0-5]\\d(?::[0-5]\\d(?:\\.\\d+)?)?${offset}${zone ? '?' : ''}`;
  const http = `[A-Z][a-z]{2}, (?:0[1-9]|[12]\\d|3[01]) (?:${MONTHS}) \\d{4} ${hour}:[0-5]\\d:[0-5]\\d GMT`;
  return `(?:(?:[+-]\\d\\d)?${dayText()}(?:${time})?|${http})`;
}

/** The spellings of a Date. OpenAPI names the usual one only, since its tools know a date by its `format`. */
export function dateSpellings(options: DateOptions, { output, openApi }: Scope): Spelling[] {
  const form = output || openApi ? { format: 'date-time' } : { pattern: `^${dateText(options)}$` };
  const text: Spelling = { schema: { type: 'string', ...form }, loadsAs: 'date' };
  if (output || !options.epoch) {
    return [text];
  }
  const maximum = options.epoch === 's' ? MAX_TIME / 1000 : MAX_TIME;
  return [text, { schema: { type: 'number', minimum: -maximum, maximum }, loadsAs: 'date' }];
}

/** A string that is this text, with any spaces around it. */
export const spaced = (text: string): Dictionary => ({ type: 'string', pattern: `^\\s*(?:${text})\\s*$` });

const BIGINT_AS_DIGITS: Spelling = { schema: { type: 'string', pattern: '^-?\\d+$' }, loadsAs: 'bigint', direct: true };

/** A bigint that is sent as a number. */
export const BIGINT_AS_NUMBER: Spelling = {
  schema: { type: 'integer', minimum: -9007199254740991, maximum: 9007199254740991 },
  loadsAs: 'bigint',
  direct: true,
};

function daySpelling({ output, openApi }: Scope): Spelling {
  // Not every validator asserts a `format`.
  return plainSpelling('string', { format: 'date', ...(!output && !openApi && { pattern: `^${dayText()}$` }) });
}

/** The scale of a decimal that comes as a number or with an exponent is left open. */
function decimalSpellings({ scale = Infinity, isFixed }: Leaf, { output }: Scope): Spelling[] {
  const fraction = `\\d{1,${scale < Infinity ? scale : ''}}`;
  const spelling = (schema: Json): Spelling => ({ schema, loadsAs: 'opaque' });
  if (output && isFixed && scale) {
    return [spelling({ type: 'string', pattern: `^-?\\d+\\.\\d{${scale}}$` })];
  }
  if (output) {
    return [spelling({ type: 'string', pattern: `^-?\\d+${scale ? `(?:\\.${fraction})?` : ''}$` })];
  }
  const plain = scale ? `\\d+\\.?|\\d*\\.${fraction}` : '\\d+\\.?';
  const pattern = `^[+-]?(?:${plain}|(?:\\d+(?:\\.\\d*)?|\\.\\d+)[Ee][+-]?\\d+)$`;
  return [spelling({ type: 'string', pattern }), spelling({ type: scale ? 'number' : 'integer' })];
}

function regExpSchema({ output }: Scope): Json {
  const part = (type: string): Json => (output ? { type } : { anyOf: [{ type }, { type: 'null' }] });
  const entries = [
    { name: 'source', schema: { type: 'string' }, required: true },
    { name: 'flags', schema: part('string'), required: output },
    { name: 'lastIndex', schema: part('number'), required: output },
  ];
  return { type: 'object', ...properties(entries) };
}

/** What JSON Schema knows of one kind of leaf. */
interface LeafInJson {
  spellings(leaf: Leaf, scope: Scope): Spelling[];
  /** The strings that coercion reads as it. By default any may do. */
  text?(leaf: Leaf): Json;
}

const STRING_LIKE: LeafInJson = { spellings: ({ keywords }) => [plainSpelling('string', keywords)] };

// The range of a number that comes as text is left open.
const NUMBER_LIKE: LeafInJson = {
  spellings: ({ keywords }) => [plainSpelling('number', keywords)],
  text: () => spaced(DECIMAL),
};

const choiceSpellings = ({ values = [] }: Leaf): Spelling[] => values.map((value) => knownSpelling(value));

const choiceText = ({ values = [] }: Leaf): Json => spaced(anyCase(values.map(String)));

function enumSpellings(leaf: Leaf, { output }: Scope): Spelling[] {
  if (output || leaf.fallback === undefined) {
    return choiceSpellings(leaf);
  }
  const others = ['string', 'number'].map((type) => {
    const members = (leaf.values ?? []).filter((value) => typeof value === type);
    return knownSpelling(leaf.fallback, members.length ? { type, not: { enum: members } } : { type });
  });
  return [...choiceSpellings(leaf), ...others];
}

const LEAVES: Record<LeafKind, LeafInJson> = {
  string: STRING_LIKE,
  uuid: STRING_LIKE,
  day: { spellings: (_leaf, scope) => [daySpelling(scope)] },
  decimal: { spellings: decimalSpellings },
  file: {
    spellings: (_leaf, { output }) =>
      output ? [] : [{ schema: { type: 'string', format: 'binary' }, loadsAs: 'opaque' }],
  },
  number: NUMBER_LIKE,
  integer: NUMBER_LIKE,
  enum: { spellings: enumSpellings, text: (leaf) => leaf.fallback !== undefined || choiceText(leaf) },
  literal: { spellings: choiceSpellings, text: choiceText },
  enumerator: { spellings: ({ values }) => [{ schema: constants(values!), loadsAs: 'object' }] },
  boolean: {
    spellings: () => [knownSpelling(true), knownSpelling(false)],
    text: () => spaced(anyCase(TRUE_WORDS.flatMap((word, index) => [word, FALSE_WORDS[index]]))),
  },
  bigint: {
    spellings: (_leaf, { output }) => (output ? [BIGINT_AS_DIGITS] : [BIGINT_AS_DIGITS, BIGINT_AS_NUMBER]),
    text: () => spaced('[+-]?\\d+'),
  },
  date: {
    spellings: ({ dates }, scope) => dateSpellings(dates!, scope),
    text: ({ dates }) => spaced(dateText(dates!) + (dates!.epoch ? `|${DECIMAL}` : '')),
  },
  bytes: { spellings: ({ keywords }) => [{ schema: { type: 'string', ...keywords }, loadsAs: 'bytes' }] },
  regexp: { spellings: (_leaf, scope) => [{ schema: regExpSchema(scope), loadsAs: 'object' }], text: () => false },
  never: { spellings: () => [], text: () => false },
};

/** The spellings of a type with nothing inside it. */
export const leafSpellings = (leaf: Leaf, scope: Scope): Spelling[] => LEAVES[leaf.kind].spellings(leaf, scope);

/** The strings that coercion reads as a leaf that is no string. */
export const coercibleText = (leaf: Leaf): Json => LEAVES[leaf.kind].text?.(leaf) ?? true;
