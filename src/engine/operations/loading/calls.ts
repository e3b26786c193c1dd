import type { Options, Setup } from '../../config/options';
import type { Type } from '../../metadata/type';
import { execute, perform, type Result, resultOf, valueOrThrow } from '../../run/execute';
import { awaitPending } from '../../run/pending';
import { isReusable, restart, type Run, startRun, type Step } from '../../run/run';
import type { Operation, Plan } from '../../schema/schema';
import { planFor } from '../plan/plan';
import { withTextSources } from '../text/form-input';
import { LOAD } from './load';

/** The setup of a call that runs async rules. */
export const AWAITING: Setup = { awaits: true };

/** The step for a call's own type. */
export function rootStepOf(plan: Plan, type: unknown): Step {
  return withTextSources(plan.rootOf(type), type, plan);
}

// A run that ended well holds nothing, and a new one costs a twentieth of a small load. It is taken while in use.
let idleRun: Run | undefined;

/** Loads data, or throws a `ModelError`. */
export function loadOrThrow(loader: Operation, type: Type, data: unknown, options?: Options): any {
  if (options) {
    return perform(rootStepOf(planFor(loader, options), type), data, startRun(options));
  }
  const run = idleRun ? restart(idleRun) : startRun();
  idleRun = undefined;
  const value = valueOrThrow(execute(rootStepOf(planFor(loader), type), data, run), run);
  idleRun = isReusable(run) ? run : undefined;
  return value;
}

/** Loads data, and returns the faults. */
export function loadResult(type: Type, data: unknown, options?: Options, setup?: Setup): Result<any> {
  const run = startRun(options, setup);
  return resultOf(execute(rootStepOf(planFor(LOAD, options, setup), type), data, run), run);
}

/** Loads data, runs the async rules too, and returns the faults. */
export async function loadResultAsync(
  type: Type,
  data: unknown,
  options?: Options,
  given?: Setup,
): Promise<Result<any>> {
  const setup = given ? { ...given, ...AWAITING } : AWAITING;
  const run = startRun(options, setup);
  const value = execute(rootStepOf(planFor(LOAD, options, setup), type), data, run);
  if (run.count) {
    await awaitPending(run);
  }
  return resultOf(value, run);
}
