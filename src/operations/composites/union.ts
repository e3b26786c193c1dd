import {
  addFault,
  fail,
  FAILED,
  failedSince,
  type Fault,
  isDepthFault,
  locate,
  type Step,
  takeFaults,
} from '../../errors/run';
import { isLeaf } from '../../schema/nodes';
import { choiceLeaf } from '../../schema/primitives';
import type { Composite, Operation, Plan, Schema } from '../../schema/schema';
import { cached } from '../../support/state';
import { get, isInstance, isObject, isString } from '../../support/values';
import { loadLeafStep } from '../load/load';
import { mismatch } from '../shared/items';
import { variantOf } from '../shared/plan';
import { remember } from '../shared/remember';
import { slotsOf } from '../shared/slots';
import { failUnion, memberChooser, taggedMembersOf } from './union-members';

function loadTagged(union: Composite, plan: Plan): Step {
  const members = taggedMembersOf(union).map((member) => ({
    ...member,
    step: plan.stepOf(member.model),
    slot: slotsOf(member.model.shape(), plan, true, (field) => field === member.field)[0],
  }));
  const byTag = new Map(members.flatMap((member) => member.tags.map((tag) => [tag, member])));
  const leaf = choiceLeaf('literal', [...byTag.keys()]);
  const readTag = loadLeafStep(leaf, { operation: { ...plan.operation, lenient: false }, coerce: plan.coerce });
  const places = [...new Set(members.map(({ slot }) => slot.from))];
  const takesInstances = plan.operation.lenient || plan.options.source;
  return (input, run, depth) => {
    if (!isObject(input) || Array.isArray(input) || !members.length) {
      return mismatch(input, run, 'an object', plan);
    }
    let raw = takesInstances && isInstance(input, members[0].model.type) ? input[members[0].field.key] : undefined;
    for (const place of places) {
      raw ??= get(input, place);
    }
    if (takesInstances) {
      raw ??= members.find(({ model }) => isInstance(input, model.type))?.tags[0];
    }
    const mark = run.count;
    const tag =
      raw === undefined
        ? fail(run, 'required', `is required, and should be ${leaf.noun}`, { values: leaf.values })
        : readTag(raw, run, depth);
    if (run.count === mark) {
      return byTag.get(tag)!.step(input, run, depth);
    }
    locate(run, mark, members[0].slot);
    return FAILED;
  };
}

/** Tries steps in turn. Where none takes the input, the faults are those of the only one that got inside it. */
function firstThatLoads(union: Composite, stepsFor: (input: unknown) => Step[]): Step {
  return (input, run, depth) => {
    const { trying } = run;
    const mark = run.count;
    const detailed: Fault[][] = [];
    for (const step of stepsFor(input)) {
      run.trying = true;
      const value = step(input, run, depth);
      run.trying = trying;
      if (value !== FAILED && !failedSince(run, mark)) {
        return value;
      }
      if (run.faults.slice(mark).some(isDepthFault)) {
        return FAILED;
      }
      const faults = takeFaults(run, mark);
      if (faults.some((fault) => fault.path || fault.code !== 'type')) {
        detailed.push(faults);
      }
    }
    if (detailed.length !== 1) {
      return failUnion(union, run);
    }
    for (const fault of detailed[0]) {
      addFault(run, fault);
    }
    return FAILED;
  };
}

const exactPolicies = new WeakMap<Operation, Operation>();

function loadUntagged(union: Composite, plan: Plan): Step {
  const { operation, options } = plan;
  const members = union.children;
  const stepsUnder = (other: Plan, some: Schema[] = members): Step[] => some.map(other.stepOf);
  if (operation.lenient) {
    // A lenient member takes nearly anything, so a member whose types all match comes first.
    const exact = plan.with(cached(exactPolicies, operation, () => variantOf(operation, { lenient: false })));
    const steps = [
      ...stepsUnder(exact),
      ...stepsUnder(
        plan,
        members.filter((member) => !isLeaf(member)),
      ),
    ];
    const load = firstThatLoads(union, () => steps);
    const choose = memberChooser(union, plan);
    return (input, run, depth) => {
      const own = isObject(input) ? members[choose(input, run, depth)] : undefined;
      if (own?.kind === 'model' && isInstance(input, own.type)) {
        return plan.stepOf(own)(input, run, depth);
      }
      const mark = run.count;
      const value = input == null ? input : load(input, run, depth);
      if (value !== FAILED || isObject(input) || !members.some((member) => isLeaf(member) && !member.built)) {
        return value;
      }
      takeFaults(run, mark);
      return input;
    };
  }
  const steps = stepsUnder(plan);
  // Coercion is for text: a number that some member takes as it is should not become a string for an earlier one.
  const exactFirst =
    plan.coerce && operation.coerce === undefined
      ? [...stepsUnder(plan.with(operation, { coerce: false })), ...steps]
      : steps;
  const load = firstThatLoads(union, (input) => (isString(input) || isObject(input) ? steps : exactFirst));
  if (!options.source) {
    return load;
  }
  return (input, run, depth) => {
    const own = members.findIndex((member) => member.kind === 'model' && isInstance(input, member.type));
    return (steps[own] ?? load)(input, run, depth);
  };
}

/** The step that hands a loaded value to the step of the member that it fits, and its index to `wrap`. */
export function chosenMemberStep(
  union: Composite,
  plan: Plan,
  wrap: (step: Step, index: number) => Step = (step) => step,
): Step {
  const choose = memberChooser(union, plan);
  const steps = union.children.map((member, index) => wrap(plan.stepOf(member), index));
  return (value, run, depth) => {
    const step = steps[choose(value, run, depth)];
    return step ? step(value, run, depth) : failUnion(union, run);
  };
}

/** The step of a union under load, check and dump. */
export function walkUnion(union: Composite, plan: Plan): Step {
  const { mode } = plan.operation;
  if (mode === 'dump') {
    return chosenMemberStep(union, plan);
  }
  // Choosing a member has often checked it already.
  if (mode === 'check') {
    return chosenMemberStep(union, plan, (step) => (value, run, depth) => remember(step, value, run, depth, true));
  }
  return union.tag === undefined ? loadUntagged(union, plan) : loadTagged(union, plan);
}
