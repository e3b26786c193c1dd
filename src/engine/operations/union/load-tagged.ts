import { fail, locate } from '../../run/faults';
import { FAILED, type Step } from '../../run/run';
import { choiceLeaf } from '../../schema/leaves/choice';
import type { Composite, Plan } from '../../schema/schema';
import { get } from '../../support/objects';
import { type Dictionary, isInstance, isObject, isThenable } from '../../support/values';
import { bindFields } from '../fields/bind';
import { failContainer } from '../fields/collections';
import { readLeafStep } from '../load/load-leaf';
import { keyMatcher } from '../load/match-keys';
import { taggedMembersOf } from './tags';

/** Builds the step that loads the member that the input's tag names. */
export function loadTaggedStep(union: Composite, plan: Plan): Step {
  const members = taggedMembersOf(union).map((member) => ({
    ...member,
    step: plan.stepOf(member.model),
    bound: bindFields(member.model.shape(), plan, 'wire', (field) => field === member.field)[0],
  }));
  const stepsByTag = new Map(members.flatMap(({ tags, step }) => tags.map((tag) => [tag, step])));
  const leaf = choiceLeaf('literal', [...stepsByTag.keys()]);
  const readTag = readLeafStep(leaf, plan.coerce);
  const spellings = [...new Set(members.map(({ bound }) => bound.from))];
  const takesInstances = plan.operation.lenient || plan.options.source;

  const matchers =
    plan.coerce || plan.options.looseKeys ? members.map(({ model }) => keyMatcher(model.shape(), plan)) : [];
  const inexactTagOf = (input: Dictionary): unknown =>
    Object.entries(input).find(([key]) =>
      matchers.some((match, index) => match(key, input) === members[index].bound.name),
    )?.[1];
  const rawTagOf = (input: Dictionary): unknown => {
    const own = input.constructor !== Object ? members.find(({ model }) => isInstance(input, model.type)) : undefined;
    let raw = own && input[own.field.key];
    for (const spelling of spellings) {
      raw ??= get(input, spelling);
    }
    raw ??= inexactTagOf(input);
    return takesInstances ? (raw ?? own?.tags[0]) : raw;
  };

  return (input, run, depth) => {
    if (!isObject(input) || Array.isArray(input) || isThenable(input) || !members.length) {
      return failContainer(input, run, 'an object', plan);
    }
    const mark = run.count;
    const raw = rawTagOf(input);
    const tag =
      raw === undefined
        ? fail(run, 'required', `is required, and should be ${leaf.noun}`, { values: leaf.values })
        : readTag(raw, run, depth);
    if (tag !== FAILED) {
      return stepsByTag.get(tag)!(input, run, depth);
    }
    locate(run, mark, members[0].bound);
    return FAILED;
  };
}
