import { fail, type Failed, failType, JSON_TEXT, limitOf, type Run } from '../errors/run';
import { isString, show } from '../support/values';
import type { Leaf } from './schema';

/** A decimal number. No two parts can match the same digits, so a long near-miss takes linear time. */
export const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const INTEGER = /^[+-]?\d+$/;

/** The number that stands for an integer's digits, or undefined if it would round them. */
export function exactNumber(digits: string): number | undefined {
  const number = Number(digits);
  if (Number.isSafeInteger(number) || String(number) === digits) {
    return number;
  }
  return Number.isFinite(number) && BigInt(number) === BigInt(digits) ? number : undefined;
}

/** Reads a number from text or from a long integer of JSON text. `noun` and `is` are those of the numeric leaf. */
export function readNumber(input: unknown, run: Run, coerce: boolean, { noun, is }: Leaf): unknown {
  const isText = coerce ? isString(input) : false;
  if (!isText && !(typeof input === 'bigint' && (coerce || run.channel === JSON_TEXT))) {
    return failType(run, noun);
  }
  const text = String(input).trim();
  if (!DECIMAL.test(text)) {
    return failType(run, noun, `${noun} in decimal digits, with a point before any fraction`);
  }
  const number = INTEGER.test(text) ? exactNumber(text) : Number(text);
  if (number === undefined) {
    return failType(run, noun, `${noun} that is not too large to be kept exactly`);
  }
  return is(number) ? number : failType(run, noun);
}

/** Reports a bigint past `maxDigits`. */
export function failDigits(run: Run): Failed {
  const maxDigits = limitOf(run, 'maxDigits');
  return fail(run, 'limit', `has more than ${maxDigits} digits`, { maxDigits });
}

/** The leaf of `String`. */
export const STRING: Leaf = {
  kind: 'string',
  noun: 'a string',
  primitive: 'string',
  is: isString,
  read: (input, run, coerce) =>
    coerce && (Number.isFinite(input) || typeof input === 'boolean' || typeof input === 'bigint')
      ? String(input)
      : failType(run, 'a string'),
};

/** The leaf of `Number`. */
export const NUMBER: Leaf = {
  kind: 'number',
  noun: 'a number',
  primitive: 'number',
  is: Number.isFinite,
  read: (input, run, coerce) => readNumber(input, run, coerce, NUMBER),
};

/** The leaf of `Boolean`. */
export const BOOLEAN: Leaf = {
  kind: 'boolean',
  noun: 'a boolean',
  primitive: 'boolean',
  is: (value) => typeof value === 'boolean',
  read(input, run, coerce) {
    if (!coerce || !(isString(input) || typeof input === 'number')) {
      return failType(run, 'a boolean');
    }
    const word = /^(?:(true|1|yes|on)|false|0|no|off)$/i.exec(String(input).trim());
    return word ? !!word[1] : failType(run, 'a boolean', 'a boolean: true or false, 1 or 0, yes or no, on or off');
  },
};

/** The leaf of `BigInt`. */
export const BIGINT: Leaf = {
  kind: 'bigint',
  noun: 'a bigint',
  is: (value) => typeof value === 'bigint',
  read(input, run, coerce) {
    if (typeof input === 'bigint') {
      return input;
    }
    if (Number.isSafeInteger(input)) {
      return BigInt(input);
    }
    const text = isString(input) ? (coerce ? input.trim().replace(/^\+(?=\d)/, '') : input) : '';
    if (!/^-?\d+$/.test(text)) {
      return failType(run, 'a bigint', 'a safe integer or a string of decimal digits');
    }
    return text.length - (text[0] === '-' ? 1 : 0) > limitOf(run, 'maxDigits') ? failDigits(run) : BigInt(text);
  },
  write: String,
};

/** The leaf of a fixed set of values: an enum or a literal. */
export function choiceLeaf(kind: 'enum' | 'literal', values: readonly unknown[]): Leaf {
  const allowed = new Set(values);
  const noun = (values.length > 1 ? 'one of ' : '') + values.map(show).join(', ');
  return {
    kind,
    noun,
    values,
    primitive: values.every((value) => typeof value === typeof values[0]) ? typeof values[0] : undefined,
    is: (value) => allowed.has(value),
    read(input, run, coerce) {
      if ((coerce && isString(input)) || (typeof input === 'bigint' && run.channel === JSON_TEXT)) {
        const text = `${input}`.trim();
        let matches = values.filter((value) => String(value) === text);
        if (!matches.length) {
          matches = values.filter((value) => String(value).toLowerCase() === text.toLowerCase());
        }
        if (matches.length === 1 && (coerce || !isString(matches[0]))) {
          return matches[0];
        }
      }
      return fail(run, 'type', `should be ${noun}`, { expected: noun, values: [...values] });
    },
  };
}

/** The values of a TypeScript enum, without the names that a numeric one also lists. */
export function enumValues(members: Record<string, unknown>): unknown[] {
  const isName = (key: string, value: unknown): boolean =>
    isString(value) && typeof members[value] === 'number' && String(members[value]) === key;
  return [...new Set(Object.entries(members).flatMap(([key, value]) => (isName(key, value) ? [] : [value])))];
}
