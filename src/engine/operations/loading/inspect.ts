import type { Dictionary } from '../../../support';
import type { Options, Setup } from '../../config/options';
import { type Issue, ModelError } from '../../errors/model-error';
import type { Type } from '../../metadata/type';
import { execute } from '../../run/execute';
import { failRequired, failType, locate } from '../../run/faults';
import { type Finding, findingOf } from '../../run/findings';
import { awaitPending, unbundled } from '../../run/pending';
import { issuesOf, reportedFaults } from '../../run/render';
import { type Run, startRun, type Step } from '../../run/run';
import { errorOf } from '../../run/thrown';
import type { Operation } from '../../schema/schema';
import { planFor } from '../plan/plan';
import { rootStepOf } from './calls';
import { LOAD } from './load';

/** What an adapter can ask of `inspect`, beside the user's options. */
export interface InspectSetup extends Setup {
  /** The name that the data arrived under. It starts each path, and undefined data is then "required". */
  under?: string;
  /** The instance to fill, in place of a new one. There must then be data. */
  into?: Dictionary;
  /** By default that of `load`. */
  loader?: Operation;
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

function loadRoot(step: Step, data: unknown, run: Run, { under, into }: InspectSetup): unknown {
  if (under !== undefined && data === undefined) {
    return failRequired(run);
  }
  return into && data == null ? failType(run, 'an object') : execute(step, data, run, into);
}

/** Loads data, and leaves it to the caller which async rules run and how the faults are worded. */
export function inspect(type: Type, data: unknown, options: Options | undefined, setup: InspectSetup): Inspection {
  const run = startRun(options, setup);
  const plan = planFor(setup.loader ?? LOAD, options, setup);
  const value = loadRoot(rootStepOf(plan, type), data, run, setup);
  if (setup.under !== undefined) {
    locate(run, 0, setup.under);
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
