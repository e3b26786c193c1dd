import {
  assertKnownOptions,
  DUMP,
  DUMP_INPUT,
  dumpWith,
  type Type,
  type ValidateOptions,
  warnOnce,
} from '../engine/layers';
import { isObject } from '../support';

/** The options of `dump`. */
export interface DumpOptions extends Pick<
  ValidateOptions,
  'naming' | 'groups' | 'translate' | 'maxDepth' | 'maxErrors'
> {
  /** The type to dump the value as, so that a plain row gives only a model's fields. */
  as?: Type;
  /** Takes what database drivers return, such as digits for a number, where nothing is lost. */
  coerce?: boolean;
  /** Makes a required field that is undefined an error. */
  complete?: boolean;
}

const OPTIONS = ['as', 'coerce', 'complete', 'groups', 'naming', 'translate', 'maxDepth', 'maxErrors'];
// One object often serves several calls.
const OTHER_CALLS_OPTIONS = [
  'space',
  'bigint',
  'unknown',
  'io',
  'context',
  'blank',
  'looseKeys',
  'maxDigits',
  'maxBytes',
  'async',
];

/** Refuses an unknown option, since a slip such as `type` for `as` would write every key of a row. */
export function checkedDumpOptions<T extends DumpOptions>(call: string, options: T | undefined): T | undefined {
  if (options !== undefined) {
    assertKnownOptions(call, options, OPTIONS, OTHER_CALLS_OPTIONS);
  }
  if (isObject(options) && 'as' in options && options.as === undefined) {
    warnOnce(`${call} got { as: undefined }, as in an import cycle, so it writes every key of a plain row`);
  }
  return options;
}

/**
 * Turns a value into JSON-safe plain data: wire names, declared fields only, and never a `writeOnly` one.
 * @example
 * response.json(dump(user));
 * response.json(dump(rows, { as: [User] }));
 */
export const dump = (value: unknown, options?: DumpOptions): any =>
  dumpWith(DUMP, value, checkedDumpOptions('dump', options));

/**
 * Like `dump`, but gives what a client sends: `writeOnly` fields too, and no `readOnly` field or getter.
 * @example
 * http.post('/api/users', dumpInput(user));
 */
export const dumpInput = (value: unknown, options?: DumpOptions): any =>
  dumpWith(DUMP_INPUT, value, checkedDumpOptions('dumpInput', options));
