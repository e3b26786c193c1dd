import { isKeyed, isObject, isString } from '../../../support';
import { failedSince, isDepthFault, replayFaults, takeFaults } from '../../run/faults';
import { remember } from '../../run/remember';
import { FAILED, type Fault, type Step } from '../../run/run';
import { choiceLeaf } from '../../schema/leaves/choice';
import type { Leaf } from '../../schema/leaves/leaf';
import { isLeaf } from '../../schema/nodes';
import type { Composite, Plan, Schema } from '../../schema/schema';
import { levelsOf } from '../text/key-paths';
import { keyMatcher } from '../text/match-keys';
import { failUnion } from './members';
import { type KeyCounter, memberRanker, ownMemberOf } from './rank-members';
import { type RuleOut, ruleOutTest } from './rule-out';
import { warningOfParents, warnOfHiddenLists } from './warnings';

const gotInside = (fault: Fault): boolean => !!fault.path || fault.code !== 'type';

/** One way to load a member. */
export interface Trial {
  step: Step;
  isRuledOut?: RuleOut;
}

/** Tries each in turn. Where none takes the input, the faults are those of the only one that got inside it. */
export function firstThatLoads(union: Composite, trialsFor: (input: unknown) => Trial[]): Step {
  const load: Step = (input, run, depth) => {
    const wasTrying = run.isTrying;
    const mark = run.count;
    const isPlainData = isObject(input) && input.constructor === Object;
    // The faults of each, or the step that would find them.
    const nearMisses: (Fault[] | Step)[] = [];
    for (const { step, isRuledOut } of trialsFor(input)) {
      if (isPlainData && isRuledOut?.(input)) {
        nearMisses.push(step);
        continue;
      }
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
    if (!hasOneToBlame) {
      return failUnion(union, run);
    }
    const [blamed] = nearMisses;
    return Array.isArray(blamed) ? replayFaults(run, blamed) : remember(blamed, input, run, depth);
  };
  return (input, run, depth) => (run.isTrying ? remember(load, input, run, depth) : load(input, run, depth));
}

const wireKeyCounter =
  (plan: Plan): KeyCounter =>
  (model) => {
    const match = keyMatcher(model.shape(), plan);
    return (input) => {
      let count = 0;
      for (const key of Object.keys(input)) {
        const name = match(key, input) ?? (plan.coerce ? match(levelsOf(key)[0], input) : undefined);
        if (name !== undefined) {
          count++;
        }
      }
      return count;
    };
  };

/** Builds the function that picks from one trial for each member those to make on an input, in order. */
export function trialPicker(union: Composite, plan: Plan): (trials: Trial[], input: unknown) => Trial[] {
  const rank = memberRanker(union, wireKeyCounter(plan));
  return (trials, input) => (rank && isKeyed(input) ? rank(input).map((index) => trials[index]) : trials);
}

/** A trial for each member. */
export const trialsOf = ({ children }: Composite, plan: Plan): Trial[] =>
  children.map((member) => ({ step: plan.stepOf(member), isRuledOut: ruleOutTest(member, plan) }));

const hasFallback = (member: Schema): member is Leaf => isLeaf(member) && member.fallback !== undefined;

/** An enum's fallback takes any text or number, so it has its turn only after every other member. */
function withFallbacksLast(union: Composite): Composite {
  const fallbacks = union.children.filter(hasFallback);
  const exact = union.children.map((member) =>
    hasFallback(member) ? choiceLeaf('enum', member.values ?? []) : member,
  );
  return fallbacks.length ? { ...union, children: [...exact, ...fallbacks] } : union;
}

/** Builds the step that loads the first member that takes the input. */
export function loadUntaggedStep(declared: Composite, plan: Plan): Step {
  const union = withFallbacksLast(declared);
  const members = union.children;
  const trials = trialsOf(union, plan);
  // Coercion is for text: a number that some member takes as it is should not become a string for an earlier one.
  const uncoerced = plan.coerce ? trialsOf(union, plan.with(plan.operation, { coerce: false })) : [];
  const uncoercedFirst = [...uncoerced, ...trials];
  const pick = trialPicker(union, plan);
  warnOfHiddenLists(union);
  const load = firstThatLoads(union, (input) =>
    isString(input) || isObject(input) ? pick(trials, input) : uncoercedFirst,
  );
  const fromData = warningOfParents(load, union, wireKeyCounter(plan));
  return (input, run, depth) => {
    const isOfClass = isObject(input) && input.constructor !== Object;
    return ((isOfClass && trials[ownMemberOf(members, input)]?.step) || fromData)(input, run, depth);
  };
}
