import { DefinitionError, type Issue, ModelError } from 'modelith';

/** Bytes from pairs of hex digits. */
export const bytes = (text: string) => Uint8Array.from(text.match(/\w\w/g) ?? [], (pair) => parseInt(pair, 16));

/** Bytes as pairs of hex digits with spaces between them. */
export const hex = (data: Uint8Array) => Array.from(data, (byte) => byte.toString(16).padStart(2, '0')).join(' ');

function thrownBy(call: () => unknown): any {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error('The call did not throw');
}

/** The issues of the `ModelError` that a call must throw. */
export function issuesOf(call: () => unknown): Issue[] {
  const error = thrownBy(call);
  if (!(error instanceof ModelError)) throw error;
  return error.issues;
}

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
export function misdeclarationOf(call: () => unknown): string {
  const error = thrownBy(call);
  if (!(error instanceof DefinitionError)) throw error;
  return error.message;
}

/** An instance with some fields set, right or wrong. */
export const build = <T extends object>(type: new () => T, fields: { [K in keyof T]?: unknown }): T =>
  Object.assign(new type(), fields);

/** A value wrapped so many times, in arrays unless another wrapper is given. */
export function nested(levels: number, wrap = (inner: any): any => [inner], value: unknown = null): any {
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}

/** A decimal as a library would hold it: private state, and no declarations. */
export class Money {
  readonly #cents: number;

  constructor(text: string) {
    if (!/^\d+\.\d\d$/.test(text)) throw new Error('not an amount');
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
