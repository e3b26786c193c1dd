import { isString } from '../../../support';
import { js } from '../../compile/code';
import { failType, shouldBe } from '../../run/faults';
import { failDigits } from '../../run/limits';
import { limitOf, type Run } from '../../run/run';
import { failLeaf, type Leaf } from './leaf';

/** A decimal number. No two parts can match the same digits, so a long near-miss takes linear time. */
export const DECIMAL_TEXT = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The number that stands for an integer's digits, or undefined if it would round them. */
export function exactNumber(digits: string): number | undefined {
  const number = Number(digits);
  if (Number.isSafeInteger(number) || String(number) === digits) {
    return number;
  }
  return Number.isFinite(number) && BigInt(number) === BigInt(digits) ? number : undefined;
}

/** Whether input is an integer that JSON text held without quotes, and that was too long to be read as a number. */
export const isLongInteger = (input: unknown, run: Run): input is bigint => typeof input === 'bigint' && run.isJsonText;

function readNumber(input: unknown, run: Run, coerce: boolean, leaf: Leaf, isWhole = leaf.kind === 'integer'): unknown {
  const { noun, is } = leaf;
  const isCoerced = coerce && (isString(input) || typeof input === 'bigint');
  if (!isCoerced && !isLongInteger(input, run)) {
    return failLeaf(run, leaf);
  }
  const text = String(input).trim();
  if (!DECIMAL_TEXT.test(text)) {
    const wording = isWhole
      ? shouldBe(`${noun} in decimal digits`, 'integerDigits')
      : shouldBe(`${noun} in decimal digits, with a point before any fraction`, 'numberDigits');
    return failType(run, noun, wording);
  }
  const number = /^[+-]?\d+$/.test(text) ? exactNumber(text) : Number(text);
  if (number === undefined) {
    return failType(run, noun, shouldBe(`${noun} that is not too large to be kept exactly`, 'exactNumber'));
  }
  return is(number) ? number : failLeaf(run, leaf);
}

/** The leaf of `Number`. */
export const NUMBER: Leaf = {
  kind: 'number',
  noun: 'a number',
  primitive: 'number',
  is: Number.isFinite,
  // Only a finite number less itself is 0, and this takes no call.
  inline: (value) => js`(typeof ${value} === 'number' && ${value} - ${value} === 0)`,
  read: (input, run, coerce) => readNumber(input, run, coerce, NUMBER),
};

/** The leaf of a number that a rule holds to be whole. Its messages do not invite a fraction. */
export const WHOLE_NUMBER: Leaf = {
  ...NUMBER,
  read: (input, run, coerce) => readNumber(input, run, coerce, NUMBER, true),
};

/** The leaf of an integer that takes 1, 2 or 4 bytes. */
export function integerLeaf(bytes: number, signed: boolean): Leaf {
  const min = signed ? -(2 ** (bytes * 8 - 1)) : 0;
  const max = min + 2 ** (bytes * 8) - 1;
  const noun = `an integer from ${min} to ${max}`;
  const leaf: Leaf = {
    kind: 'integer',
    noun,
    wording: shouldBe(noun, 'integerRange', { min, max }),
    primitive: 'number',
    range: { min, max, bytes },
    keywords: { type: 'integer', minimum: min, maximum: max },
    is: (value: any) => Number.isInteger(value) && value >= min && value <= max,
    read: (input, run, coerce) => readNumber(input, run, coerce, leaf),
  };
  return leaf;
}

/** The leaf of `asInteger()`: any integer that a number holds exactly. It is stored as a number is. */
export const SAFE_INTEGER: Leaf = {
  kind: 'integer',
  noun: 'an integer',
  primitive: 'number',
  keywords: { type: 'integer', minimum: -9007199254740991, maximum: 9007199254740991 },
  is: Number.isSafeInteger,
  inline: (value) => js`Number.isSafeInteger(${value})`,
  read: (input, run, coerce) => readNumber(input, run, coerce, SAFE_INTEGER),
};

function readBigInt(input: any, run: Run, coerce: boolean): unknown {
  if (typeof input === 'bigint' || Number.isSafeInteger(input)) {
    return BigInt(input);
  }
  let text = isString(input) ? input : '';
  if (coerce) {
    text = text.trim().replace(/^\+(?=\d)/, '');
  }
  if (!/^-?\d+$/.test(text)) {
    return failType(run, 'a bigint', shouldBe('a safe integer or a string of decimal digits', 'bigintDigits'));
  }
  const digits = text.length - (text[0] === '-' ? 1 : 0);
  return digits > limitOf(run, 'maxDigits') ? failDigits(run) : BigInt(text);
}

/** The leaf of `BigInt`. */
export const BIGINT: Leaf = {
  kind: 'bigint',
  noun: 'a bigint',
  is: (value) => typeof value === 'bigint',
  read: readBigInt,
  write: String,
};
