import { ModelError } from '../errors/model-error';
import { misdeclared } from '../errors/definition-error';
import { issuesOf } from '../errors/render';
import { failType, restart, type Run, startRun, type Step } from '../errors/run';
import type { Loaded, Type } from '../metadata/type';
import { fromForm } from '../operations/load/form-input';
import { FILLING, LOADING } from '../operations/load/load';
import { execute, type Result, resultOf, settlePending, valueOrThrow } from '../operations/shared/execute';
import { plainRoots, planFor } from '../operations/shared/plan';
import { schemaOfInstance } from '../schema/resolve';
import type { Operation, Plan } from '../schema/schema';
import type { LoadOptions, Options } from '../support/options';
import { isObject } from '../support/values';

function rootOf(plan: Plan, type: unknown): Step {
  const step = plan.rootOf(type);
  return plan.coerce ? (data, run, depth) => step(fromForm(data), run, depth) : step;
}

/** Loads within a run that the caller finishes, strictly unless another policy is given. */
export function loadInRun(type: Type, data: unknown, options: Options | undefined, run: Run, policy = LOADING): any {
  return execute(rootOf(planFor(policy, options), type), data, run);
}

const strictRoots = /* @__PURE__ */ plainRoots(LOADING, rootOf);

// A run that ended well holds nothing, and a new one costs a twentieth of a small load. It is taken while in use.
let idleRun: Run | undefined;

/** Turns data into a value of the type, or throws a `ModelError` with every fault. The data is never changed. */
export function load<const T extends Type>(type: T, data: unknown, options?: LoadOptions): Loaded<T> {
  if (options) {
    const run = startRun(options);
    return valueOrThrow(loadInRun(type, data, options, run), run);
  }
  const run = idleRun ? restart(idleRun) : startRun();
  idleRun = undefined;
  const value = valueOrThrow(execute(strictRoots(type), data, run), run);
  idleRun = run.memo ? undefined : run;
  return value;
}

/** Like `load`, but returns the faults and creates no `Error`. */
export function tryLoad<const T extends Type>(type: T, data: unknown, options?: LoadOptions): Result<Loaded<T>> {
  const run = startRun(options);
  return resultOf(options ? loadInRun(type, data, options, run) : execute(strictRoots(type), data, run), run);
}

/** Like `tryLoad`, and also runs the async rules. */
export async function tryLoadAsync<const T extends Type>(
  type: T,
  data: unknown,
  options?: LoadOptions,
): Promise<Result<Loaded<T>>> {
  const run = startRun(options);
  const value = loadInRun(type, data, { ...options, async: 'run' }, run);
  if (run.count) {
    await settlePending(run);
  }
  return resultOf(value, run);
}

/** Like `load`, and also runs the async rules. */
export async function loadAsync<const T extends Type>(
  type: T,
  data: unknown,
  options?: LoadOptions,
): Promise<Loaded<T>> {
  const result = await tryLoadAsync(type, data, options);
  if (!result.ok) {
    throw new ModelError(result.issues);
  }
  return result.value;
}

/** Fills an existing instance under a lenient policy. The faults are in the run, and then the instance is unchanged. */
export function fillInRun(model: object, data: unknown, run: Run, policy: Operation = FILLING): void {
  const schema = isObject(model) && schemaOfInstance(model);
  if (!schema || schema.kind !== 'model') {
    misdeclared('Pass an instance of a class that declares fields with @property');
  }
  if (data == null) {
    failType(run, 'an object');
  } else {
    execute(planFor(policy, run.options).stepOf(schema), data, run, model);
  }
}

/**
 * Fills an existing instance without running rules. If a value cannot be built, it leaves the instance as it was,
 * calls `onError` and returns false.
 */
export function loadData(model: object, data: unknown, onError?: ((error: ModelError) => void) | null): boolean {
  const run = startRun();
  fillInRun(model, data, run);
  if (run.count) {
    onError?.(new ModelError(issuesOf(run)));
  }
  return !run.count;
}
