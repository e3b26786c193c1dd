import { cached, isObject } from '../../../support';
import { execute, valueOrThrow } from '../../run/execute';
import { fail, isDepthFault, takeFaults } from '../../run/faults';
import type { Run, Step } from '../../run/run';
import type { Operation, Plan } from '../../schema/schema';
import { variantOf } from './plan';

const watchers = new WeakMap<Operation, Operation>();
const ancestorsByRun = new WeakMap<Run, Map<object, number>>();

const watchingCycles =
  (step: Step): Step =>
  (value, run, depth) => {
    const ancestors = cached(ancestorsByRun, run, () => new Map());
    // Steps that only choose, as a union's does, pass the same value on at the same depth.
    if (!isObject(value) || ancestors.get(value) === depth) {
      return step(value, run, depth);
    }
    if (ancestors.has(value)) {
      return fail(run, 'cycle', 'refers back to an object that contains it');
    }
    ancestors.set(value, depth);
    const result = step(value, run, depth);
    ancestors.delete(value);
    return result;
  };

const watcherOf = (operation: Operation): Operation =>
  variantOf(operation, { build: (schema, plan) => watchingCycles(operation.build(schema, plan)) });

/**
 * Runs a writing operation, and returns its result or throws. A cycle shows first as excess depth, and only then is
 * the value walked again to find it, so sound values pay nothing for the check.
 */
export function write(plan: Plan, stepOf: (plan: Plan) => Step, value: unknown, run: Run): any {
  const result = execute(stepOf(plan), value, run);
  if (run.count && run.faults.some(isDepthFault)) {
    const watcher = cached(watchers, plan.operation.searchesCyclesAs ?? plan.operation, watcherOf);
    const again = { ...run, faults: [...run.faults], memo: undefined };
    takeFaults(again, 0);
    valueOrThrow(execute(stepOf(plan.with(watcher)), value, again), again);
  }
  return valueOrThrow(result, run);
}
