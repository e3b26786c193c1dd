import { isObject } from '../../../support';
import type { Options, Setup } from '../../config/options';
import type { Type } from '../../metadata/type';
import { startRun, type Step } from '../../run/run';
import { ANY } from '../../schema/nodes';
import { schemaOfInstance } from '../../schema/resolve';
import type { Operation, Plan } from '../../schema/schema';
import { planFor } from '../plan/plan';
import { write } from '../plan/write';

/** The options of a dump. */
export interface DumpCall extends Options {
  /** By default the value's own class, or else any data. */
  as?: Type;
}

/** Runs `dump` or an operation like it, or throws a `ModelError`. */
export function dumpWith(operation: Operation, value: unknown, options?: DumpCall, setup?: Setup): any {
  const stepOf = (plan: Plan): Step =>
    options?.as ? plan.rootOf(options.as) : plan.stepOf((isObject(value) && schemaOfInstance(value)) || ANY);
  return write(planFor(operation, options, setup), stepOf, value, startRun(options, setup));
}
