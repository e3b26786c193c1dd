import { startRun } from '../errors/run';
import type { Type } from '../metadata/type';
import { DUMPING } from '../operations/dump/dump';
import { planFor } from '../operations/shared/plan';
import { write } from '../operations/shared/write';
import { ANY } from '../schema/nodes';
import { schemaOfInstance } from '../schema/resolve';
import type { Operation } from '../schema/schema';
import type { ValidateOptions } from '../support/options';
import { isObject } from '../support/values';

/** The options of `dump`. */
export interface DumpOptions extends Pick<ValidateOptions, 'naming' | 'translate' | 'maxDepth' | 'maxErrors'> {
  /** The type to dump the value as, so that a plain row gives only a model's fields. */
  as?: Type;
}

/** Runs `dump` or an operation like it. */
export const dumpWith = (operation: Operation, value: unknown, options?: DumpOptions): any =>
  write(
    planFor(operation, options),
    (plan) =>
      options?.as ? plan.rootOf(options.as) : plan.stepOf((isObject(value) && schemaOfInstance(value)) || ANY),
    value,
    startRun(options),
  );

/** Turns a value into JSON-safe plain data: wire names, declared fields only, and never a `writeOnly` one. */
export const dump = (value: unknown, options?: DumpOptions): any => dumpWith(DUMPING, value, options);
