import { fail, isDepthFault, type Run, startRun, type Step } from '../../errors/run';
import type { Operation, Plan } from '../../schema/schema';
import { cached } from '../../support/state';
import { isObject } from '../../support/values';
import { execute, valueOrThrow } from './execute';
import { variantOf } from './plan';

const watchers = new WeakMap<Operation, Operation>();
const ancestorsByRun = new WeakMap<Run, Map<object, number>>();

const watchingCycles = (operation: Operation): Operation =>
  variantOf(operation, {
    build(schema, plan): Step {
      const step = operation.build(schema, plan);
      return (value, run, depth) => {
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
    },
  });

/**
 * Runs a writing operation, and returns its result or throws. A cycle shows first as excess depth, and only then is
 * the value walked again to find it, so sound values pay nothing for the check.
 */
export function write(plan: Plan, stepOf: (plan: Plan) => Step, value: unknown, run: Run): any {
  const result = execute(stepOf(plan), value, run);
  if (run.count && run.faults.some(isDepthFault)) {
    const again = startRun(run.options, run.channel);
    execute(
      stepOf(plan.with(cached(watchers, plan.operation.searchesCyclesAs ?? plan.operation, watchingCycles))),
      value,
      again,
    );
    valueOrThrow(result, again);
  }
  return valueOrThrow(result, run);
}
