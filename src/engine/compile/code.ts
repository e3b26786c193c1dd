import { isObject } from '../../support';

// A brand and not a class, since a rule may bring its code from another build. No data can carry a symbol.
const CODE: unique symbol = Symbol.for('modelith.code.v1');

/** A piece of source text. Only the `js` tag makes one, so no other string can become code. */
export interface Code {
  [CODE]: true;
  parts: TemplateStringsArray;
  values: unknown[];
}

/** Whether the `js` tag made a value. */
export const isCode = (value: unknown): value is Code => isObject(value) && CODE in value;

/**
 * Tags source text. A string is quoted, a number is written out, an array of code is joined, and any other value is
 * passed to the function as an argument.
 */
export const js = (parts: TemplateStringsArray, ...values: unknown[]): Code => ({ [CODE]: true, parts, values });

/** Pieces of code with another between each two. */
export const joined = (pieces: Code[], separator: Code): Code[] =>
  pieces.map((piece, index) => (index ? js`${separator}${piece}` : piece));

/** The code if the condition holds, and else none. */
export const onlyIf = (condition: unknown, code: Code | Code[]): Code | Code[] => (condition ? code : []);
