import { failedSince, isDepthFault, replayFaults, takeFaults } from '../../run/faults';
import { FAILED, type Fault, type Step } from '../../run/run';
import { isLeaf } from '../../schema/nodes';
import type { Composite, Plan } from '../../schema/schema';
import { isInstance, isObject, isString } from '../../support/values';
import { notLenient } from '../composites/custom';
import { memberChooser } from './choose-member';
import { failUnion } from './members';

const gotInside = (fault: Fault): boolean => !!fault.path || fault.code !== 'type';

/** Tries steps in turn. Where none takes the input, the faults are those of the only one that got inside it. */
function firstThatLoads(union: Composite, stepsFor: (input: unknown) => Step[]): Step {
  return (input, run, depth) => {
    const wasTrying = run.isTrying;
    const mark = run.count;
    const nearMisses: Fault[][] = [];
    for (const step of stepsFor(input)) {
      run.isTrying = true;
      const value = step(input, run, depth);
      run.isTrying = wasTrying;
      if (value !== FAILED && !failedSince(run, mark)) {
        return value;
      }
      if (run.faults.slice(mark).some(isDepthFault)) {
        return FAILED;
      }
      const faults = takeFaults(run, mark);
      if (faults.some(gotInside)) {
        nearMisses.push(faults);
      }
    }
    return nearMisses.length === 1 ? replayFaults(run, nearMisses[0]) : failUnion(union, run);
  };
}

function lenientStep(union: Composite, plan: Plan): Step {
  const members = union.children;
  // A lenient member takes nearly anything, so a member whose types all match comes first.
  const exact = members.map(plan.with(notLenient(plan.operation)).stepOf);
  const steps = [...exact, ...members.filter((member) => !isLeaf(member)).map(plan.stepOf)];
  const load = firstThatLoads(union, () => steps);
  const choose = memberChooser(union, plan);
  const copiesPrimitives = members.some((member) => isLeaf(member) && !member.refusesAlways);
  return (input, run, depth) => {
    if (input == null) {
      return input;
    }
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

function strictStep(union: Composite, plan: Plan): Step {
  const members = union.children;
  const steps = members.map(plan.stepOf);
  // Coercion is for text: a number that some member takes as it is should not become a string for an earlier one.
  const canStopCoercing = plan.coerce && plan.operation.coerces === 'byOption';
  const uncoerced = canStopCoercing ? members.map(plan.with(plan.operation, { coerce: false }).stepOf) : [];
  const uncoercedFirst = [...uncoerced, ...steps];
  const load = firstThatLoads(union, (input) => (isString(input) || isObject(input) ? steps : uncoercedFirst));
  if (!plan.options.source) {
    return load;
  }
  return (input, run, depth) => {
    const own = members.findIndex((member) => member.kind === 'model' && isInstance(input, member.type));
    return (steps[own] ?? load)(input, run, depth);
  };
}

/** Builds the step that loads the first member that takes the input. */
export const loadUntaggedStep = (union: Composite, plan: Plan): Step =>
  plan.operation.lenient ? lenientStep(union, plan) : strictStep(union, plan);
