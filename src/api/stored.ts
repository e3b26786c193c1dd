import { failType, limitOf, startRun } from '../errors/run';
import type { Loaded, Type } from '../metadata/type';
import { FITTING_BY_CLASS } from '../operations/check/check';
import { bytesOf, failSize } from '../operations/json/decode-text';
import { execute, perform, valueOrThrow } from '../operations/shared/execute';
import { planFor } from '../operations/shared/plan';
import { write } from '../operations/shared/write';
import { ByteReader } from '../operations/stored/byte-reader';
import { ByteWriter } from '../operations/stored/byte-writer';
import { DECODING } from '../operations/stored/decode';
import { ENCODING } from '../operations/stored/encode';
import { FROM_LITERAL } from '../operations/stored/from-literal';
import { TO_COMPACT_LITERAL, TO_LITERAL } from '../operations/stored/to-literal';
import type { LoadOptions, Options } from '../support/options';

/** The options of the calls that read or write literals and bytes. */
export type StoredOptions = Omit<LoadOptions, 'coerce' | 'io' | 'naming'>;

/** A value as it may be handed in for writing: its collections need not be mutable. */
export type Writable<T> =
  | T
  | (T extends Map<infer K, infer V>
      ? ReadonlyMap<K, V>
      : T extends Set<infer Item>
        ? ReadonlySet<Item>
        : T extends unknown[]
          ? Readonly<T>
          : never);

const SKIPS_ASYNC: Options = { async: 'skip' };
const LARGEST_KEPT_BUFFER = 1 << 20;

// Taken while in use, so that a getter or a custom type that calls `encode` gets a buffer of its own.
let idleWriter: ByteWriter | undefined;

/** Writes a value as bytes in format version 1, or throws a `ModelError` if it does not fit the type. */
export function encode<const T extends Type>(type: T, value: Writable<Loaded<T>>, options?: StoredOptions): Uint8Array {
  const writer = idleWriter ?? new ByteWriter();
  idleWriter = undefined;
  writer.position = 0;
  write(planFor(ENCODING), (plan) => plan.rootOf(type), value, startRun(options, writer));
  if (writer.bytes.length <= LARGEST_KEPT_BUFFER) {
    idleWriter = writer;
  }
  return writer.bytes.slice(0, writer.position);
}

/** Reads bytes that `encode` wrote and runs the rules, or throws a `ModelError`. */
export function decode<const T extends Type>(
  type: T,
  bytes: ArrayBufferLike | ArrayBufferView,
  options?: StoredOptions,
): Loaded<T> {
  const step = planFor(DECODING, SKIPS_ASYNC).rootOf(type);
  const run = startRun(options);
  const input = bytesOf(bytes);
  if (!input) {
    return valueOrThrow(failType(run, 'an ArrayBuffer or a view of one'), run) as never;
  }
  if (input.length > limitOf(run, 'maxBytes')) {
    return valueOrThrow(failSize(run), run) as never;
  }
  const reader = new ByteReader(input, run);
  const value = execute(step, reader, run);
  if (!run.count && reader.position < input.length) {
    reader.damaged('is followed by left-over bytes', reader.position);
  }
  return valueOrThrow(value, run);
}

/** Writes a value as a JSON-safe literal that loses nothing. */
export const toLiteral = (type: Type, value: unknown, compact?: boolean, options?: StoredOptions): any =>
  write(planFor(compact ? TO_COMPACT_LITERAL : TO_LITERAL), (plan) => plan.rootOf(type), value, startRun(options));

/** Reads either literal form and runs the rules. */
export const fromLiteral = (type: Type, literal: unknown, options?: StoredOptions): any =>
  perform(planFor(FROM_LITERAL, { unknown: options?.unknown, async: 'skip' }).rootOf(type), literal, startRun(options));

/** Whether a value has the type. Rules do not run. */
export function compatibleWith(type: Type, value: unknown): boolean {
  const run = startRun({ maxErrors: 0 });
  execute(planFor(FITTING_BY_CLASS).rootOf(type), value, run);
  return !run.count;
}
