import {
  DUMP,
  DUMP_WITH_BIGINTS,
  dumpWith,
  indentOf,
  type Loaded,
  type LoadOptions,
  misdeclared,
  parseOrThrow,
  parseResult,
  type Result,
  STRINGIFY,
  type Type,
  writeJson,
} from '../engine/layers';
import { checkedDumpOptions, type DumpOptions } from './dump';
import { checkedOptions } from './options';

/** JSON text, or its bytes in UTF-8 or UTF-16. */
export type JsonInput = string | ArrayBufferLike | ArrayBufferView;

/** The options of `stringify`. */
export interface StringifyOptions extends DumpOptions {
  /** As for `JSON.stringify`. */
  space?: string | number;
  /** `'number'` writes a bigint as bare digits. Default `'string'`. */
  bigint?: 'string' | 'number';
}

/**
 * Loads JSON text, with 64-bit integers exact, or throws a `ModelError`.
 * @example
 * const order = parse(Order, await response.text());
 */
export const parse = <const T extends Type>(type: T, text: JsonInput, options?: LoadOptions): Loaded<T> =>
  parseOrThrow(type, text, checkedOptions(options));

/** Like `parse`, but returns the faults. */
export const tryParse = <const T extends Type>(type: T, text: JsonInput, options?: LoadOptions): Result<Loaded<T>> =>
  parseResult(type, text, checkedOptions(options));

/**
 * The JSON text of `dump(value)`.
 * @example
 * const text = stringify(order, { space: 2 });
 */
export function stringify(value: unknown, options?: StringifyOptions): string {
  const bigint = checkedDumpOptions('stringify', options)?.bigint ?? 'string';
  if (bigint === 'number') {
    return writeJson(dumpWith(DUMP_WITH_BIGINTS, value, options), indentOf(options!.space));
  }
  if (bigint !== 'string') {
    misdeclared('The option bigint should be one of string, number');
  }
  if (options?.space) {
    return JSON.stringify(dumpWith(DUMP, value, options), null, options.space);
  }
  return dumpWith(STRINGIFY, value, options);
}
