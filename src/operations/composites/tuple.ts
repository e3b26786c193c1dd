import { failType, type Step } from '../../errors/run';
import type { Composite, Plan } from '../../schema/schema';
import { unlessFailed } from '../shared/execute';
import { mapItems, mismatch } from '../shared/items';

/** The step of a tuple, under any operation that maps an array to an array. */
export function walkTuple({ children }: Composite, plan: Plan): Step {
  const steps = children.map(plan.stepOf);
  const noun = `an array of ${steps.length} item${steps.length === 1 ? '' : 's'}`;
  const checks = plan.operation.mode === 'check';
  return (value, run, depth) => {
    if (!Array.isArray(value)) {
      return mismatch(value, run, noun, plan);
    }
    if (value.length !== steps.length) {
      return failType(run, noun);
    }
    const items = mapItems(steps, value, run, depth);
    return checks ? unlessFailed(items, () => value) : items;
  };
}
