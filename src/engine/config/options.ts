import type { NamingStyle } from '../support/naming';

/** Looks up a text. Where it returns `undefined` or the key, the English text stands. */
export type Translate = (key: string, params: Record<string, any>) => string | undefined;

/** The choices of `UnknownKeys`. */
export const UNKNOWN_KEYS = ['strip', 'reject', 'keep'] as const;

/** What happens to input keys that no field declares. */
export type UnknownKeys = (typeof UNKNOWN_KEYS)[number];

/** The bounds on one call's work. Input past a bound is refused with the code `limit`. */
export interface Limits {
  /** Levels of nested objects and collections. Default 256. */
  maxDepth?: number;
  /** Issues reported before a closing one says that more were left out. Default 100. */
  maxErrors?: number;
  /** Decimal digits in a bigint. Default 4,096. */
  maxDigits?: number;
  /** Size of the input of `parse` and `decode`. Default 256 MiB. */
  maxBytes?: number;
}

/** The options of the calls that validate an instance. */
export interface ValidateOptions extends Limits {
  /** `'output'` is for a client that reads a response: it takes `readOnly` fields and skips `writeOnly` ones. */
  io?: 'input' | 'output';
  /** The style of wire names, for fields that state no `name`. */
  naming?: NamingStyle;
  /** Handed to validators and invariants. */
  context?: any;
  /** Asked for `modelith.<code>` and for each field's `i18n` key. */
  translate?: Translate;
}

/** The options of `load` and the calls like it. */
export interface LoadOptions extends ValidateOptions {
  /** Default `'strip'`. */
  unknown?: UnknownKeys;
  /** Reads numbers, booleans and lists from text, as query strings and forms send them. */
  coerce?: boolean;
}

/** The defaults for the process. */
export interface Configuration extends LoadOptions {
  /** Whether to generate code. Default: on for servers, off in browsers. */
  compile?: boolean;
}

/** Everything that the engine reads from a call. */
export interface Options extends LoadOptions {
  /** Reads and reports property names in place of wire names. */
  keys?: 'wire' | 'property';
  /** What to do with async rules. By default a model that has one is refused. */
  async?: 'run' | 'skip';
  /** The input is a maker's result, or an instance that is already loaded. */
  source?: 'maker' | 'instance';
}
