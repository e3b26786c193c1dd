import { failedSince, isDepthFault, replayFaults, takeFaults } from '../../run/faults';
import { remember } from '../../run/remember';
import { FAILED, type Fault, type Step } from '../../run/run';
import { isLeaf } from '../../schema/nodes';
import type { Composite, Plan } from '../../schema/schema';
import { lazy } from '../../support/cached';
import { isInstance, isKeyed, isObject, isString } from '../../support/values';
import { notLenient } from '../composites/custom';
import { levelsOf } from '../load/key-paths';
import { keyMatcher } from '../load/match-keys';
import { memberChooser } from './choose-member';
import { failUnion } from './members';
import { type KeyCounter, memberRanker, ownMemberOf } from './rank-members';

const gotInside = (fault: Fault): boolean => !!fault.path || fault.code !== 'type';

/** Tries steps in turn. Where none takes the input, the faults are those of the only one that got inside it. */
function firstThatLoads(union: Composite, stepsFor: (input: unknown) => Step[]): Step {
  return (input, run, depth) => {
    const wasTrying = run.isTrying;
    const mark = run.count;
    const nearMisses: Fault[][] = [];
    for (const step of stepsFor(input)) {
      run.isTrying = true;
      // Inside another union's trial, the same member may meet the same object again and again.
      const value = wasTrying ? remember(step, input, run, depth) : step(input, run, depth);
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
    const hasOneToBlame = union.match === 'best' ? nearMisses.length > 0 : nearMisses.length === 1;
    return hasOneToBlame ? replayFaults(run, nearMisses[0]) : failUnion(union, run);
  };
}

const wireKeyCounter =
  (plan: Plan): KeyCounter =>
  (model) => {
    const match = lazy(() => keyMatcher(model.shape(), plan));
    const nameOf = (key: string, input: object): string | undefined =>
      match()(key, input) ?? (plan.coerce ? match()(levelsOf(key)[0], input) : undefined);
    return (input) => new Set(Object.keys(input).flatMap((key) => nameOf(key, input) ?? [])).size;
  };

/** Builds the function that picks from one step for each member those to try on an input, in order. */
function stepPicker(union: Composite, plan: Plan): (steps: Step[], input: unknown) => Step[] {
  const rank = memberRanker(union, wireKeyCounter(plan));
  return (steps, input) => (rank && isKeyed(input) ? rank(input).map((index) => steps[index]) : steps);
}

function lenientStep(union: Composite, plan: Plan): Step {
  const members = union.children;
  // A lenient member takes nearly anything, so a member whose types all match comes first.
  const exact = members.map(plan.with(notLenient(plan.operation)).stepOf);
  const steps = members.map(plan.stepOf);
  const containers = new Set(steps.filter((_step, index) => !isLeaf(members[index])));
  const pick = stepPicker(union, plan);
  const load = firstThatLoads(union, (input) => [
    ...pick(exact, input),
    ...pick(steps, input).filter((step) => containers.has(step)),
  ]);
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
  const pick = stepPicker(union, plan);
  const load = firstThatLoads(union, (input) =>
    isString(input) || isObject(input) ? pick(steps, input) : uncoercedFirst,
  );
  return (input, run, depth) => {
    const isOfClass = isObject(input) && input.constructor !== Object;
    return ((isOfClass && steps[ownMemberOf(members, input)]) || load)(input, run, depth);
  };
}

/** Builds the step that loads the first member that takes the input. */
export const loadUntaggedStep = (union: Composite, plan: Plan): Step =>
  plan.operation.lenient ? lenientStep(union, plan) : strictStep(union, plan);
