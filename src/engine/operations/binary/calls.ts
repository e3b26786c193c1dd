import { bytesOf } from '../../../support';
import type { Options } from '../../config/options';
import type { Type } from '../../metadata/type';
import { execute, valueOrThrow } from '../../run/execute';
import { failType, shouldBe } from '../../run/faults';
import { failSize } from '../../run/limits';
import { limitOf, type Run, startRun, type Step } from '../../run/run';
import { planFor, withoutRules } from '../plan/plan';
import { write } from '../plan/write';
import type { RestoreOptions } from '../stored/stored-values';
import { ByteReader } from './byte-reader';
import { ByteWriter } from './byte-writer';
import { DECODE } from './decode';
import { ENCODE, type EncodeRun } from './encode';

const SKIPS_ASYNC: Options = { async: 'skip' };
const BYTES_NOUN = 'an ArrayBuffer or a view of one';
const LARGEST_KEPT_BUFFER = 1 << 20;

// Taken while in use, so that a getter or a custom type that calls `encode` gets a buffer of its own.
let idleWriter: ByteWriter | undefined;

/** Writes a value as bytes in format version 1, or throws a `ModelError`. */
export function toBytes(type: Type, value: unknown, options?: Options): Uint8Array {
  const run = startRun(options) as EncodeRun;
  const writer = idleWriter ?? new ByteWriter();
  idleWriter = undefined;
  writer.position = 0;
  run.writer = writer;
  write(planFor(ENCODE), (plan) => plan.rootOf(type), value, run);
  if (writer.bytes.length <= LARGEST_KEPT_BUFFER) {
    idleWriter = writer;
  }
  return writer.bytes.slice(0, writer.position);
}

function readWhole(step: Step, input: unknown, run: Run): unknown {
  const bytes = bytesOf(input);
  if (!bytes) {
    return failType(run, BYTES_NOUN, shouldBe(BYTES_NOUN, 'Uint8Array'));
  }
  if (bytes.length > limitOf(run, 'maxBytes')) {
    return failSize(run);
  }
  const reader = new ByteReader(bytes, run);
  const value = execute(step, reader, run);
  const hasMore = !run.count && reader.position < bytes.length;
  return hasMore ? reader.damaged('is followed by left-over bytes', reader.position) : value;
}

/** Reads bytes in format version 1 and runs the rules, or throws a `ModelError`. */
export function fromBytes(type: Type, input: unknown, options?: RestoreOptions): any {
  const step = planFor(options?.rules === false ? withoutRules(DECODE) : DECODE, SKIPS_ASYNC).rootOf(type);
  const run = startRun(options);
  return valueOrThrow(readWhole(step, input, run), run);
}
