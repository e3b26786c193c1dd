// JSON text can hold more digits than a number can, and a decimal needs them all. So `parse` puts a symbol in the place
// of such a number, described by its text. No data has symbols, and any other type reads one as `JSON.parse` would.

import { type Dictionary, isObject, isPlain } from '../../../support';
import type { Run } from '../../run/run';

/** Whether input stands for a number of JSON text that has more digits than a JavaScript number. */
export const isLongFraction = (input: unknown, run: Run): input is symbol =>
  typeof input === 'symbol' && run.keepsFractions;

/** The number that `JSON.parse` gives in its place. */
export const roundedNumberOf = (fraction: symbol): number => Number(fraction.description);

/** Whether a long fraction has lost its digits, since a user's function was given two numbers that round alike. */
export const hasLostDigits = (fraction: symbol): boolean => `${fraction.description}`.startsWith(' ');

/** Plain data with each scalar converted. What does not change is not copied. */
function withScalars(data: any, convert: (scalar: unknown) => unknown, levels: number): unknown {
  if (!isObject(data)) {
    return convert(data);
  }
  if (levels <= 0 || !(Array.isArray(data) || isPlain(data))) {
    return data;
  }
  const entries = Object.entries(data).map(([key, value]) => [key, withScalars(value, convert, levels - 1)] as const);
  if (entries.every(([key, value]) => Object.is(value, (data as Dictionary)[key]))) {
    return data;
  }
  return Array.isArray(data) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

/** Calls a user's function with numbers in the place of long fractions. Those that it passes on get their digits back. */
export function withRoundedNumbers(input: unknown, run: Run, call: (input: unknown) => unknown): unknown {
  if (!run.keepsFractions) {
    return call(input);
  }
  const sent = new Map<unknown, unknown>();
  const round = (scalar: unknown): unknown => {
    const number = isLongFraction(scalar, run) ? roundedNumberOf(scalar) : scalar;
    if (typeof number === 'number') {
      sent.set(number, (sent.get(number) ?? scalar) === scalar ? scalar : Symbol(` ${number}`));
    }
    return number;
  };
  const given = withScalars(input, round, run.maxDepth);
  const result = call(given);
  return given === input ? result : withScalars(result, (scalar) => sent.get(scalar) ?? scalar, run.maxDepth);
}
