import { type Code, joined, js } from './code';

// Past this many comparisons, a look-up in a Set is quicker.
const MOST_COMPARISONS = 8;

/** Code that is true where a container must be left to its closure. */
export const isBlockedCode = (): Code => js`depth >= run.maxDepth || run.count > run.budget`;

/** Code that is true if all the tests are. */
export const allOf = (tests: Code[]): Code => (tests.length ? js`(${joined(tests, js` && `)})` : js`true`);

/** Code that is true if one of the tests is. */
export const anyOf = (tests: Code[]): Code => (tests.length ? js`(${joined(tests, js` || `)})` : js`false`);

/** Code that is true if a value is one of a few. Undefined if there are too many to compare one by one. */
export const isAmong = (values: readonly unknown[], value: Code): Code | undefined =>
  values.length > MOST_COMPARISONS ? undefined : anyOf(values.map((each) => js`${value} === ${each}`));
