import type { Options } from '../../config/options';
import type { Issue, ModelError } from '../../errors/model-error';
import type { Type } from '../../metadata/type';
import { execute, type Result, resultOf, valueOrThrow } from '../../run/execute';
import { failRequired, failType, locate } from '../../run/faults';
import { type Finding, findingOf } from '../../run/findings';
import { isTextSource } from '../../run/not-data';
import { awaitPending, unbundled } from '../../run/pending';
import { issuesOf, reportedFaults } from '../../run/render';
import { restart, type Run, startRun, type Step } from '../../run/run';
import { errorOf } from '../../run/thrown';
import { childrenOf, isChoice, isList } from '../../schema/nodes';
import { resolveType } from '../../schema/resolve';
import type { Operation, Plan, Schema } from '../../schema/schema';
import { type Dictionary, isObject } from '../../support/values';
import { planFor } from '../plan';
import { fromForm } from './form-input';

/** The options of `inspectLoad`. */
export interface InspectOptions extends Options {
  /** The name that the data arrived under. It starts each path, and undefined data is then "required". */
  under?: string;
  /** The instance to fill, in place of a new one. There must then be data. */
  into?: Dictionary;
}

/** A load whose async rules have not run yet. */
export interface Inspection {
  /** Means nothing if there is an issue. */
  value: any;
  /** Whether nothing is wrong and no async rule is waiting. */
  isClean: boolean;
  /** The faults so far, and the async rules that wait. */
  findings(): Finding[];
  /** The error that `load` would throw, where no async rule waits. */
  error(): ModelError;
  /** Runs the async rules, and gives all the issues as `tryLoadAsync` would. */
  issues(): Promise<Issue[]>;
}

const readsPaths = (schema: Schema): boolean =>
  isChoice(schema) ? childrenOf(schema).some(readsPaths) : schema.kind === 'model' || isList(schema);

function rootStepOf(plan: Plan, type: unknown): Step {
  const step = plan.rootOf(type);
  if (!plan.coerce) {
    return step;
  }
  return (data, run, depth, target) => {
    const isForm = isObject(data) && data.constructor !== Object && isTextSource(data);
    return step(isForm ? fromForm(data, !readsPaths(resolveType(type))) : data, run, depth, target);
  };
}

const stepFor = (loader: Operation, type: unknown, options: Options | undefined): Step =>
  rootStepOf(planFor(loader, options), type);

// A run that ended well holds nothing, and a new one costs a twentieth of a small load. It is taken while in use.
let idleRun: Run | undefined;

/** Loads data, or throws a `ModelError`. */
export function loadOrThrow(loader: Operation, type: Type, data: unknown, options?: Options): any {
  if (options) {
    const run = startRun(options);
    return valueOrThrow(execute(stepFor(loader, type, options), data, run), run);
  }
  const run = idleRun ? restart(idleRun) : startRun();
  idleRun = undefined;
  const value = valueOrThrow(execute(stepFor(loader, type, undefined), data, run), run);
  idleRun = run.memo || run.prints ? undefined : run;
  return value;
}

/** Loads data, and returns the faults. */
export function loadResult(loader: Operation, type: Type, data: unknown, options?: Options): Result<any> {
  const run = startRun(options);
  return resultOf(execute(stepFor(loader, type, options), data, run), run);
}

/** Loads data, runs the async rules too, and returns the faults. */
export async function loadResultAsync(
  loader: Operation,
  type: Type,
  data: unknown,
  options?: Options,
): Promise<Result<any>> {
  const run = startRun(options);
  const value = execute(stepFor(loader, type, { ...options, async: 'run' }), data, run);
  if (run.count) {
    await awaitPending(run);
  }
  return resultOf(value, run);
}

function loadRoot(step: Step, data: unknown, run: Run, { under, into }: InspectOptions): unknown {
  if (under !== undefined && data === undefined) {
    return failRequired(run);
  }
  return into && data == null ? failType(run, 'an object') : execute(step, data, run, into);
}

/** Loads data, and leaves it to the caller which async rules run and how the faults are worded. */
export function inspectLoad(loader: Operation, type: Type, data: unknown, options: InspectOptions): Inspection {
  const run = startRun(options);
  const value = loadRoot(stepFor(loader, type, options), data, run, options);
  if (options.under !== undefined) {
    locate(run, 0, options.under);
  }
  const hasPending = (): boolean => run.faults.some((fault) => fault.pending);
  return {
    value,
    isClean: !run.count,
    findings: () =>
      (hasPending() ? run.faults.flatMap(unbundled) : reportedFaults(run)).map((fault) => findingOf(fault, run)),
    error: () => errorOf(run),
    async issues() {
      await awaitPending(run);
      return issuesOf(run);
    },
  };
}

/** Fills an instance with no options, and if that fails gives the function that makes the error. */
export function loadInto(loader: Operation, type: Type, data: unknown, into: object): (() => ModelError) | undefined {
  const run = startRun();
  loadRoot(stepFor(loader, type, undefined), data, run, { into });
  return run.count ? () => errorOf(run) : undefined;
}
