import { type Dictionary, isOpaque, isPlain } from '../../../support';
import { mapValues } from '../../run/items';
import { failShape, isKeyedData } from '../../run/not-data';
import type { Step } from '../../run/run';
import { isRow } from '../../schema/resolve';
import type { Composite, CompositeSteps, Plan, Schema } from '../../schema/schema';
import { keepingValue } from '../fields/collections';

/** Whether a value can be written as a record: its keys must be all there is to it. */
export const isRecord = (value: unknown): value is Dictionary => isRow(value) && (isPlain(value) || !isOpaque(value));

/** The step of a record, which gives an object of its values' results. */
export function recordStep({ children: [item] }: Composite, plan: Plan, takes = isRecord): Step {
  const step = plan.stepOf(item);
  return (value, run, depth) =>
    takes(value) ? mapValues(step, value, run, depth) : failShape(run, 'an object', value);
}

const STEPS: CompositeSteps = {
  load: (record, plan) => recordStep(record, plan, isKeyedData),
  validate: (record, plan) => keepingValue(recordStep(record, plan)),
  dump: recordStep,
};

/** An object with any keys, whose values have one type. */
export const recordOf = (value: Schema): Composite => ({ kind: 'record', children: [value], steps: STEPS });
