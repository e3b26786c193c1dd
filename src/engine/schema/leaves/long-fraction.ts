// JSON text can hold more digits than a number can, and a decimal needs them all. So `parse` puts a symbol in the place
// of such a number, described by its text. No data has symbols, and any other type reads one as `JSON.parse` would.

import { type Dictionary, isObject, isPlain } from '../../../support';
import type { Run } from '../../run/run';

/** Whether input stands for a number of JSON text that has more digits than a JavaScript number. */
export const isLongFraction = (input: unknown, run: Run): input is symbol =>
  typeof input === 'symbol' && run.keepsFractions;

/** The number that `JSON.parse` gives in its place. */
export const roundedNumberOf = (fraction: symbol): number => Number(fraction.description);

/** Input as a user's function is to see it: with numbers in the place of those symbols, at any depth. */
export function withRoundedNumbers(input: unknown, run: Run): unknown {
  if (isLongFraction(input, run)) {
    return roundedNumberOf(input);
  }
  if (!run.keepsFractions || !isObject(input) || !(Array.isArray(input) || isPlain(input))) {
    return input;
  }
  const entries = Object.entries(input).map(([key, value]) => [key, withRoundedNumbers(value, run)] as const);
  if (entries.every(([key, value]) => Object.is(value, (input as Dictionary)[key]))) {
    return input;
  }
  return Array.isArray(input) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}
