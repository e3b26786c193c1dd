import { type Dictionary, get, isObject, isPlain } from '../../../support';
import { isDepthFault, takeFaults } from '../../run/faults';
import { remember } from '../../run/remember';
import { FAILED, type Run, type Step } from '../../run/run';
import { childrenOf, isChoice } from '../../schema/nodes';
import { isRow } from '../../schema/resolve';
import type { Composite, Plan, Schema } from '../../schema/schema';
import { TEST_CLASS, TEST_EXACT_CLASS, TEST_TYPE } from '../validate/validate';
import { failUnion, resembles } from './members';
import { memberRanker, ownMemberOf, propertyCounter } from './rank-members';
import { type TaggedMember, taggedMembersOf } from './tags';

/** The index of no member, as `findIndex` gives it. */
const NONE = -1;

/** Gives the index of the member that a loaded value fits. */
export type ChooseMember = (value: unknown, run: Run, depth: number) => number;

/** Whether an object is of a member's very class. */
function isMadeFor(member: Schema, value: object): boolean {
  if (member.kind === 'model') {
    return member.type.prototype === Object.getPrototypeOf(value);
  }
  if (member.kind === 'custom') {
    return !isPlain(value) && !Array.isArray(value) && member.is!(value);
  }
  return isChoice(member) && childrenOf(member).some((child) => isMadeFor(child, value));
}

function chooseByTag(members: TaggedMember[], value: Dictionary): number {
  const byTag = members.find(
    ({ model, field, tags }) => tags.includes(get(value, field.key)) && resembles(model, value),
  );
  // A wrong tag would load as another member. Only a literal's own step would report it.
  const chosen = byTag ?? members.find(({ model, field }) => field.type.kind === 'literal' && isMadeFor(model, value));
  return chosen?.index ?? NONE;
}

function fits(test: Step, value: unknown, run: Run, depth: number): boolean {
  const mark = run.count;
  const result = remember(test, value, run, depth, true);
  // A value that is too deep goes to the member's own step, which says so.
  return takeFaults(run, mark).some(isDepthFault) || result !== FAILED;
}

/** Builds the function that finds a loaded value's member. */
export function memberChooser(union: Composite, plan: Plan): ChooseMember {
  const members = union.children;
  const tagged = taggedMembersOf(union);
  const operations = plan.operation.instances ? [plan.operation] : [TEST_EXACT_CLASS, TEST_CLASS, TEST_TYPE];
  const rank = memberRanker(union, propertyCounter);
  const testsFromStrictest = operations.map((operation) => plan.with(operation));
  return (value, run, depth) => {
    if (isObject(value)) {
      if (tagged.length) {
        return chooseByTag(tagged, value);
      }
      const exact = members.findIndex((member) => isMadeFor(member, value));
      const own = exact === NONE ? ownMemberOf(members, value) : exact;
      if (own !== NONE) {
        return own;
      }
    }
    const order = rank && isRow(value) ? rank(value) : [...members.keys()];
    const candidates = order.filter((index) => resembles(members[index], value));
    // With one candidate, its own step says best what is wrong.
    if (candidates.length < 2) {
      return candidates[0] ?? NONE;
    }
    for (const tests of testsFromStrictest) {
      const index = candidates.find((candidate) => fits(tests.stepOf(members[candidate]), value, run, depth));
      if (index !== undefined) {
        return index;
      }
    }
    return NONE;
  };
}

/** The step that hands a loaded value to the step of the member that it fits. `wrap` can add to each such step. */
export function chosenMemberStep(
  union: Composite,
  plan: Plan,
  wrap: (step: Step, index: number) => Step = (step) => step,
): Step {
  const choose = memberChooser(union, plan);
  const steps = union.children.map((member, index) => wrap(plan.stepOf(member), index));
  return (value, run, depth) => {
    const index = choose(value, run, depth);
    return index === NONE ? failUnion(union, run) : steps[index](value, run, depth);
  };
}
