import {
  type Composite,
  FAILED,
  firstThatLoads,
  isLeaf,
  memberChooser,
  type Plan,
  type Step,
  takeFaults,
  type Trial,
  trialPicker,
  trialsOf,
} from '../engine/layers';
import { isInstance, isObject } from '../support';
import { copiesWrongValues } from './leaves';

/** Builds the step that loads a union without a tag. `exact` is the plan under which every value needs its type. */
export function lenientUnionStep(union: Composite, plan: Plan, exact: Plan): Step {
  const members = union.children;
  // A lenient member takes nearly anything, so a member whose types all match comes first.
  const exactTrials = trialsOf(union, exact);
  const lenientTrials = members.map((member): Trial => ({ step: plan.stepOf(member) }));
  const containers = new Set(lenientTrials.filter((_trial, index) => !isLeaf(members[index])));
  const pick = trialPicker(union, plan);
  const load = firstThatLoads(union, (input) => [
    ...pick(exactTrials, input),
    ...pick(lenientTrials, input).filter((trial) => containers.has(trial)),
  ]);
  const choose = memberChooser(union, plan);
  const copiesPrimitives = members.some(copiesWrongValues);

  return (input, run, depth) => {
    const own = isObject(input) ? members[choose(input, run, depth)] : undefined;
    if (own?.kind === 'model' && isInstance(input, own.type)) {
      return plan.stepOf(own)(input, run, depth);
    }
    const mark = run.count;
    const value = load(input, run, depth);
    if (value !== FAILED || isObject(input) || !copiesPrimitives) {
      return value;
    }
    takeFaults(run, mark);
    return input;
  };
}
