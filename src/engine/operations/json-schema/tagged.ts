import { type Dictionary, isString } from '../../../support';
import type { Leaf } from '../../schema/leaves/leaf';
import { wireNameOf } from '../../schema/names';
import type { Composite } from '../../schema/schema';
import { isHidden } from '../dump/field-dumpers';
import { isLoaded } from '../fields/bind';
import { type TaggedMember, taggedMembersOf, valuesListedBy } from '../union/tags';
import { allOf, anyOf, constants, type Json, properties } from './algebra';
import type { Scope } from './spelling';

/** Whether a member's own schema allows no tags but its own. A plain `kind = 'cat'` allows any string. */
function pinsTag({ field, tags }: TaggedMember, { output, plan }: Scope): boolean {
  if (!output && (!isLoaded(field, plan) || field.maker || field.normalize)) {
    return false;
  }
  if (field.nullable && !tags.includes(null)) {
    return false;
  }
  const isListed = !field.getter && !!valuesListedBy(field);
  return isListed || !!(field.type as Leaf).values?.every((value) => tags.includes(value));
}

const tagged = (name: string, tags: readonly unknown[]): Dictionary => ({
  type: 'object',
  ...properties([{ name, schema: constants(tags), required: true }]),
});

/** The schema of a tagged union. The tag is required even where the member has an initial value for it. */
export function taggedSchema(union: Composite, scope: Scope): Json {
  const members = taggedMembersOf(union).map((member) => ({
    ...member,
    ref: scope.refer(member.model),
    name: wireNameOf(member.field, member.model.shape(), scope.plan.options),
  }));
  const names = [...new Set(members.map(({ name }) => name))];
  if (scope.output && members.some(({ field }) => isHidden(field, scope.plan))) {
    return anyOf(members.map(({ ref }) => ref));
  }
  if (names.length !== 1) {
    // The members spell the tag differently, and `load` looks for it under each spelling.
    return anyOf(members.map(({ ref, tags }) => allOf([ref, anyOf(names.map((name) => tagged(name, tags)))])));
  }
  const [propertyName] = names;
  // Swagger moves `definitions` to its components and corrects each `$ref`, but no mapping. A bare name holds in both.
  const mapping = members.flatMap(({ tags, ref }) => tags.map((tag) => [tag, ref.$ref.replace('#/definitions/', '')]));
  const tags = mapping.map(([tag]) => tag);
  return {
    ...tagged(propertyName, tags),
    oneOf: members.map((member) =>
      pinsTag(member, scope) ? member.ref : { allOf: [member.ref, tagged(propertyName, member.tags)] },
    ),
    ...(scope.openApi &&
      tags.every(isString) && { discriminator: { propertyName, mapping: Object.fromEntries(mapping) } }),
  };
}
