import { type Dictionary, get, isInstance, isObject, isThenable } from '../../../support';
import { fail, locate } from '../../run/faults';
import { failShape } from '../../run/not-data';
import { FAILED, type Step } from '../../run/run';
import { worded } from '../../run/wording';
import { choiceLeaf } from '../../schema/leaves/choice';
import { readLeafStep } from '../../schema/leaves/leaf';
import { aliasesOf } from '../../schema/names';
import type { Composite, Plan } from '../../schema/schema';
import { bindFields } from '../fields/bind';
import { keyMatcher } from '../text/match-keys';
import { taggedMembersOf } from './tags';

/** Builds the step that loads the member that the input's tag names. With `trustsClass`, an instance needs no tag. */
export function loadTaggedStep(union: Composite, plan: Plan, trustsClass = false): Step {
  const members = taggedMembersOf(union).map((member) => ({
    ...member,
    step: plan.stepOf(member.model),
    bound: bindFields(member.model.shape(), plan, 'wire', (field) => field === member.field)[0],
  }));
  const stepsByTag = new Map(members.flatMap(({ tags, step }) => tags.map((tag) => [tag, step])));
  const leaf = choiceLeaf('literal', [...stepsByTag.keys()]);
  const readTag = readLeafStep(leaf, plan.coerce);
  const spellings = [
    ...new Set(members.flatMap(({ bound, field }) => [bound.from, ...aliasesOf(field, plan.options)])),
  ];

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
    return trustsClass ? (raw ?? own?.tags[0]) : raw;
  };

  return (input, run, depth) => {
    if (!isObject(input) || Array.isArray(input) || isThenable(input) || !members.length) {
      return failShape(run, 'an object', input);
    }
    const mark = run.count;
    const raw = rawTagOf(input);
    const tag =
      raw === undefined
        ? fail(run, 'required', worded('required.tag', `is required, and should be ${leaf.noun}`), {
            values: leaf.values,
          })
        : readTag(raw, run, depth);
    if (tag !== FAILED) {
      return stepsByTag.get(tag)!(input, run, depth);
    }
    locate(run, mark, members[0].bound);
    return FAILED;
  };
}
