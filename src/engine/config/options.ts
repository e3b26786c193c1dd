import type { NamingStyle } from '../../support';

/** Looks up a text, for the call's `context`. Where it returns `undefined` or the key, the English text stands. */
export type Translate = (key: string, params: Record<string, any>, context?: any) => string | undefined;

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
  /** Takes in the fields that name one of these `groups`, which are otherwise left out. */
  groups?: readonly string[];
  /** `'skip'` leaves out the async rules, so that a class which has one can be checked synchronously. */
  async?: 'skip';
  /** Handed to validators and invariants. */
  context?: any;
  /** Asked for each message, and for each field's `i18n` key. `translator` of `modelith/locales` makes one. */
  translate?: Translate;
}

/** The options of `load` and the calls like it. */
export interface LoadOptions extends ValidateOptions {
  /** Default `'strip'`. */
  unknown?: UnknownKeys;
  /** Reads numbers, booleans and lists from text, as query strings and forms send them. */
  coerce?: boolean;
  /** With `coerce`, `'clear'` reads blank text as null where that is allowed, and as `""` in a string. Default `'missing'`. */
  blank?: 'missing' | 'clear';
  /** Matches a key whatever its letter case, spaces, `_` and `-`, as the headers of a CSV file need. */
  looseKeys?: boolean;
}

/** The defaults for the process. */
export interface Configuration extends Omit<LoadOptions, 'groups' | 'blank' | 'looseKeys' | 'async'> {
  /** Whether to generate code. Default: on for servers, off in browsers. */
  compile?: boolean;
}

/** All that the engine reads of a user's options. */
export interface Options extends LoadOptions {
  /** Whether a dump asks for every required field. */
  complete?: boolean;
}

/** What the library itself asks of a call. It travels beside the user's options, so that no user can pass it. */
export interface Setup {
  /** Reads and reports property names in place of wire names. */
  keys?: 'wire' | 'property';
  /** Async rules are queued, for the caller to await. By default a model that has one is refused. */
  awaits?: boolean;
  /** With `coerce`, a root field that holds a class or a list also takes JSON text, as a multipart body has it. */
  jsonParts?: boolean;
  /** The value is one that the program made, such as a maker's result or an initial value. */
  isMade?: boolean;
  /** The zone of a time without an offset, for the Date fields that state none. */
  zone?: 'utc' | 'local';
  /** Gives what a dump writes for an instance of an undeclared class that no type describes, or undefined as usual. */
  foreign?(instance: object): unknown;
}

/** The options that change which steps are built. The others are read from the run. */
export type PlanOptions = Pick<
  Options & Setup,
  | 'unknown'
  | 'io'
  | 'naming'
  | 'groups'
  | 'coerce'
  | 'blank'
  | 'looseKeys'
  | 'complete'
  | 'async'
  | 'keys'
  | 'awaits'
  | 'jsonParts'
  | 'isMade'
>;
