import type { Step } from '../../errors/run';
import { isRow } from '../../schema/resolve';
import type { Composite, Plan } from '../../schema/schema';
import { isKeyed } from '../../support/values';
import { unlessFailed } from '../shared/execute';
import { mapValues, mismatch } from '../shared/items';

/** The step of a record, under any operation that maps an object to an object. */
export function walkRecord({ children: [item] }: Composite, plan: Plan): Step {
  const step = plan.stepOf(item);
  const loads = plan.operation.mode === 'load';
  const checks = plan.operation.mode === 'check';
  return (value, run, depth) => {
    if (!(loads ? isKeyed(value) : isRow(value))) return mismatch(value, run, 'an object', plan);
    const values = mapValues(step, value, run, depth);
    return checks ? unlessFailed(values, () => value) : values;
  };
}
