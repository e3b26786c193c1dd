import { takeFaults } from '../../run/faults';
import type { Step } from '../../run/run';
import type { Leaf } from '../../schema/leaves/leaf';
import type { Plan } from '../../schema/schema';
import { copier } from './copy';

/** Builds the step that reads a leaf or reports why not. */
export function readLeafStep({ is, read, write }: Leaf, coerce: boolean): Step {
  if (write) {
    return (input, run) => read(input, run, coerce);
  }
  return (input, run) => (is(input) ? input : read(input, run, coerce));
}

/** Builds the step that loads a leaf. A lenient one copies most of what it cannot read, for validation to report. */
export function loadLeafStep(leaf: Leaf, plan: Plan, coerce = plan.coerce): Step {
  const step = readLeafStep(leaf, coerce);
  if (!plan.operation.lenient) {
    return step;
  }
  const copy = copier('kept');
  return (input, run, depth) => {
    if (input == null) {
      return input;
    }
    const mark = run.count;
    const value = step(input, run, depth);
    const isFinal = run.count === mark || leaf.refusesAlways || run.faults[mark].code === 'limit';
    if (isFinal) {
      return value;
    }
    takeFaults(run, mark);
    return copy(input, run, depth);
  };
}
