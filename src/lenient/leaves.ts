import { copier, isLeaf, type Leaf, readLeafStep, type Schema, type Step, takeFaults } from '../engine/layers';

const BUILT_KINDS: Schema['kind'][] = ['date', 'bytes', 'regexp', 'file'];

/** Whether a wrong value of this type is copied for validation to report. One that has to be built is refused. */
export const copiesWrongValues = (type: Schema): boolean => isLeaf(type) && !BUILT_KINDS.includes(type.kind);

/** A step that lets null and undefined through. */
export const orAbsent =
  (step: Step): Step =>
  (input, run, depth, target) =>
    input == null ? input : step(input, run, depth, target);

/** Builds the step that reads a leaf, and copies most of what it cannot read. */
export function lenientLeafStep(leaf: Leaf, coerce: boolean): Step {
  const read = readLeafStep(leaf, coerce);
  if (!copiesWrongValues(leaf)) {
    return orAbsent(read);
  }
  const copy = copier('kept');
  return (input, run, depth) => {
    if (input == null) {
      return input;
    }
    const mark = run.count;
    const value = read(input, run, depth);
    if (run.count === mark || run.faults[mark].code === 'limit') {
      return value;
    }
    takeFaults(run, mark);
    return copy(input, run, depth);
  };
}
