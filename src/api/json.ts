import { misdeclared } from '../errors/definition-error';
import { FAILED, JSON_TEXT, type Run, startRun } from '../errors/run';
import type { Loaded, Type } from '../metadata/type';
import { DUMPING } from '../operations/dump/dump';
import { decodeText } from '../operations/json/decode-text';
import { parseJson } from '../operations/json/parse-json';
import { DUMPING_BIGINTS, STRINGIFYING } from '../operations/json/stringify';
import { indentOf, writeJson } from '../operations/json/write-json';
import { LOADING } from '../operations/load/load';
import { execute, type Result, resultOf, valueOrThrow } from '../operations/shared/execute';
import { planFor } from '../operations/shared/plan';
import type { LoadOptions } from '../support/options';
import { type DumpOptions, dumpWith } from './dump';

/** JSON text, or its bytes in UTF-8 or UTF-16. */
export type JsonInput = string | ArrayBufferLike | ArrayBufferView;

/** The options of `stringify`. */
export interface StringifyOptions extends DumpOptions {
  /** As for `JSON.stringify`. */
  space?: string | number;
  /** `'number'` writes a bigint as bare digits. Default `'string'`. */
  bigint?: 'string' | 'number';
}

/** Reads JSON text as plain data with long integers as bigints, within a run whose channel is `JSON_TEXT`. */
export function readJson(input: unknown, run: Run): unknown {
  const text = decodeText(input, run);
  return text === FAILED ? FAILED : execute(() => parseJson(text, run, true), text, run);
}

function parseInRun(type: Type, input: JsonInput, options: LoadOptions | undefined, run: Run): any {
  const load = planFor(LOADING, options).rootOf(type);
  const data = readJson(input, run);
  return run.count ? FAILED : execute(load, data, run);
}

/** Loads JSON text, with 64-bit integers exact, or throws a `ModelError`. */
export function parse<const T extends Type>(type: T, text: JsonInput, options?: LoadOptions): Loaded<T> {
  const run = startRun(options, JSON_TEXT);
  return valueOrThrow(parseInRun(type, text, options, run), run);
}

/** Like `parse`, but returns the faults. */
export function tryParse<const T extends Type>(type: T, text: JsonInput, options?: LoadOptions): Result<Loaded<T>> {
  const run = startRun(options, JSON_TEXT);
  return resultOf(parseInRun(type, text, options, run), run);
}

/** The JSON text of `dump(value)`. */
export function stringify(value: unknown, options?: StringifyOptions): string {
  const bigint = options?.bigint ?? 'string';
  if (bigint === 'number') {
    return writeJson(dumpWith(DUMPING_BIGINTS, value, options), indentOf(options!.space));
  }
  if (bigint !== 'string') {
    misdeclared('The option bigint should be one of string, number');
  }
  if (options?.space) {
    return JSON.stringify(dumpWith(DUMPING, value, options), null, options.space);
  }
  return dumpWith(STRINGIFYING, value, options);
}
