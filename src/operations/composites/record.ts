import type { Step } from '../../errors/run';
import { isRow } from '../../schema/resolve';
import type { Composite, Plan } from '../../schema/schema';
import { type Dictionary, isKeyed, isPlain } from '../../support/values';
import { isOpaque } from '../compare/contents';
import { unlessFailed } from '../shared/execute';
import { mapValues, mismatch } from '../shared/items';

/** Whether a value can be written as a record: its keys must be all there is to it. */
export const isRecord = (value: unknown): value is Dictionary => isRow(value) && (isPlain(value) || !isOpaque(value));

/** The step of a record, under any operation that maps an object to an object. */
export function walkRecord({ children: [item] }: Composite, plan: Plan): Step {
  const step = plan.stepOf(item);
  const loads = plan.operation.mode === 'load';
  const checks = plan.operation.mode === 'check';
  return (value, run, depth) => {
    if (!(loads ? isKeyed(value) : isRecord(value))) {
      return mismatch(value, run, 'an object', plan);
    }
    const values = mapValues(step, value, run, depth);
    return checks ? unlessFailed(values, () => value) : values;
  };
}
