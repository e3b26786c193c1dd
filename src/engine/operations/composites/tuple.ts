import { failType, shouldBe } from '../../run/faults';
import { mapItems } from '../../run/items';
import { failShape } from '../../run/not-data';
import type { Step } from '../../run/run';
import { counted } from '../../run/wording';
import type { Composite, CompositeSteps, Plan, Schema } from '../../schema/schema';
import { keepingValue } from '../fields/collections';

/** The step of a tuple. By default it gives an array of its items' results. */
export function tupleStep({ children }: Composite, plan: Plan, visitItems = mapItems): Step {
  const steps = children.map(plan.stepOf);
  const noun = `an array of ${counted(steps.length, 'item')}`;
  const wording = shouldBe(noun, 'tuple', { length: steps.length });
  return (value, run, depth) => {
    if (!Array.isArray(value)) {
      return failShape(run, noun, value, wording);
    }
    return value.length === steps.length ? visitItems(steps, value, run, depth) : failType(run, noun, wording);
  };
}

const STEPS: CompositeSteps = {
  load: tupleStep,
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
