import type { Issue } from 'modelith';
import { definitionErrorOf, modelErrorOf } from '../support/models';

/** Bytes from pairs of hex digits. */
export const bytes = (text: string) => Uint8Array.from(text.match(/\w\w/g) ?? [], (pair) => parseInt(pair, 16));

/** Bytes as pairs of hex digits with spaces between them. */
export const hex = (data: Uint8Array) => Array.from(data, (byte) => byte.toString(16).padStart(2, '0')).join(' ');

/** The issues of the `ModelError` that a call must throw. */
export const issuesOf = (call: () => unknown) => modelErrorOf(call).issues;

/** The one issue of the `ModelError` that a call must throw. */
export function issueOf(call: () => unknown): Issue {
  const issues = issuesOf(call);
  expect(issues).toHaveLength(1);
  return issues[0];
}

/** Each issue of a call as `code at path`, or as its code alone at the root. */
export const faultsOf = (call: () => unknown) =>
  issuesOf(call).map(({ code, path }) => (path.length ? `${code} at ${path.join('.')}` : code));

/** The message of the `DefinitionError` that a call must throw. */
export const misdeclarationOf = (call: () => unknown) => definitionErrorOf(call).message;

/** A decimal as a library would hold it: private state, and no declarations. */
export class Money {
  readonly #cents: number;

  constructor(text: string) {
    if (!/^\d+\.\d\d$/.test(text)) {
      throw new Error('not an amount');
    }
    this.#cents = Number(text.replace('.', ''));
  }

  toString() {
    return (this.#cents / 100).toFixed(2);
  }
}

/** The functions that `asCustom(String, ...)` needs for `Money`. */
export const MONEY = {
  is: (value: unknown) => value instanceof Money,
  load: (text: string) => new Money(text),
  dump: (value: Money) => value.toString(),
};
