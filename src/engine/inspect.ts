import type { Issue } from '../errors/model-error';
import { issuesOf } from '../errors/render';
import { failRequired, type Fault, locate, type Run, startRun } from '../errors/run';
import type { Type } from '../metadata/type';
import { fromForm } from '../operations/load/form-input';
import { execute, settlePending } from '../operations/shared/execute';
import { planFor } from '../operations/shared/plan';
import type { Operation } from '../schema/schema';
import type { Options } from '../support/options';

/** One thing that a load found, or an async rule that has yet to run. */
export interface Finding {
  path: Issue['path'];
  code: string;
  /** Whether it only holds the place of an async rule. */
  isPending: boolean;
  /** The issue as `load` words it: "Lines[2].Sku is required". */
  issue(): Issue;
  /** The issue as it reads beside its own field: "Sku is required". */
  localIssue(): Issue;
  /** Runs the async rule, and gives what it found. A finding that is not pending gives itself. */
  settle(): Promise<Finding[]>;
}

/** A load whose async rules have not run yet. */
export interface Inspection {
  /** Means nothing if there is an issue. */
  value: any;
  findings(): Finding[];
  /** Runs the async rules, and gives all the issues as `tryLoadAsync` would. */
  issues(): Promise<Issue[]>;
}

/** The options of `inspectLoad`. */
export interface InspectOptions extends Options {
  /** The name that the data arrived under. It starts each path, and undefined data is then "required". */
  under?: string;
}

function findingOf(fault: Fault, run: Run): Finding {
  const issueAt = (path: Fault['path']): Issue => issuesOf({ ...run, faults: [{ ...fault, path }] })[0];
  let ownPath = fault.path;
  for (let level = fault.path; level; level = level.next) {
    ownPath = typeof level.at === 'object' ? level : ownPath;
  }
  const { path } = issueAt(fault.path);
  return {
    path,
    code: fault.code,
    isPending: !!fault.pending,
    issue: () => issueAt(fault.path),
    localIssue: () => ({ ...issueAt(ownPath), path }),
    async settle() {
      const own = { ...run, faults: [fault], count: 1 };
      await settlePending(own);
      return own.faults.map((each) => findingOf(each, run));
    },
  };
}

/** Loads data, and leaves it to the caller which async rules run and how the faults are worded. */
export function inspectLoad(policy: Operation, type: Type, data: unknown, options: InspectOptions): Inspection {
  const run = startRun(options);
  const plan = planFor(policy, options);
  const isMissing = options.under !== undefined && data === undefined;
  const value = isMissing ? failRequired(run) : execute(plan.rootOf(type), plan.coerce ? fromForm(data) : data, run);
  if (options.under !== undefined) {
    locate(run, 0, options.under);
  }
  return {
    value,
    findings: () => run.faults.map((fault) => findingOf(fault, run)),
    async issues() {
      await settlePending(run);
      return issuesOf(run);
    },
  };
}
