import { failType } from '../../run/faults';
import { mapItems } from '../../run/items';
import { type Step, unlessFailed } from '../../run/run';
import type { Composite, CompositeSteps, Plan, Schema } from '../../schema/schema';
import { failContainer, keepingValue } from '../fields/collections';
import { indexedItems, isIndexed } from '../load/key-paths';

/** The step of a tuple. By default it gives an array of its items' results. */
export function tupleStep({ children }: Composite, plan: Plan, visitItems = mapItems): Step {
  const steps = children.map(plan.stepOf);
  const noun = `an array of ${steps.length} item${steps.length === 1 ? '' : 's'}`;
  return (value, run, depth) => {
    if (!Array.isArray(value)) {
      return failContainer(value, run, noun, plan);
    }
    return value.length === steps.length ? visitItems(steps, value, run, depth) : failType(run, noun);
  };
}

function loadTupleStep(tuple: Composite, plan: Plan): Step {
  const step = tupleStep(tuple, plan);
  if (!plan.coerce) {
    return step;
  }
  return (input, run, depth) =>
    unlessFailed(isIndexed(input) ? indexedItems(input, run, depth) : input, (items) => step(items, run, depth));
}

const STEPS: CompositeSteps = {
  load: loadTupleStep,
  validate: (tuple, plan) => keepingValue(tupleStep(tuple, plan)),
  dump: tupleStep,
};

/** An array with one item of each type. */
export const tupleOf = (children: Schema[]): Composite => ({
  kind: 'tuple',
  children,
  steps: STEPS,
  is: (value) => Array.isArray(value) && value.length === children.length,
});
