import { misdeclared } from '../../errors/definition-error';
import { FAILED, failType, isDepthFault, type Run, type Step, takeFaults } from '../../errors/run';
import { isLeaf } from '../../schema/nodes';
import { isRow } from '../../schema/resolve';
import type { Composite, Field, Leaf, Model, Plan, Schema } from '../../schema/schema';
import { get, isDate, isInstance, isMap, isObject, isPlain, isSet, show } from '../../support/values';
import { FITTING, FITTING_BY_CLASS, FITTING_EXACTLY } from '../check/check';
import { remember } from '../shared/remember';
import { isRecord } from './record';

/** Whether a loaded value can be of a type, judged without looking inside it. */
export function resembles(schema: Schema, value: unknown): boolean {
  switch (schema.kind) {
    case 'number':
      return typeof value === 'number';
    case 'date':
      return isDate(value);
    case 'array':
    case 'tuple':
      return Array.isArray(value);
    case 'set':
      return isSet(value);
    case 'map':
      return isMap(value);
    case 'record':
      return isRecord(value);
    case 'model':
      return isInstance(value, schema.type) || isRow(value);
    case 'nullable':
      return value === null || resembles(schema.children[0], value);
    case 'union':
      return schema.children.some((member) => resembles(member, value));
    default:
      return 'is' in schema ? (value != null || isLeaf(schema)) && schema.is!(value) : value !== undefined;
  }
}

function nounsOf(schema: Schema): string[] {
  if (isLeaf(schema)) {
    return schema.kind === 'never' ? [] : [schema.noun];
  }
  if (schema.kind === 'union') {
    return schema.children.flatMap(nounsOf);
  }
  if (schema.kind === 'nullable') {
    return [...nounsOf(schema.children[0]), 'null'];
  }
  if (schema.kind === 'model') {
    return [`a valid ${schema.shape().name ?? schema.type.name}`];
  }
  return [
    { array: 'an array', tuple: 'an array', set: 'a set', map: 'a map', record: 'an object' }[schema.kind as string] ??
      'a valid value',
  ];
}

/** Reports a value that fits no member of a union. */
export const failUnion = (union: Composite, run: Run): typeof FAILED =>
  failType(run, [...new Set(nounsOf(union))].join(' or ') || 'left out');

/** A member of a tagged union, with the field that holds its tag and the tags that it answers to. */
export interface TaggedMember {
  index: number;
  model: Model;
  field: Field;
  tags: readonly unknown[];
}

function tagsOf({ type, rules, initial }: Field): readonly unknown[] {
  const { strictEqual, oneOf } = Object.fromEntries(rules.map((rule) => [rule.name, rule.params]));
  if (type.kind === 'literal') {
    return type.values!;
  }
  if (strictEqual || oneOf) {
    return oneOf?.values ?? [strictEqual!.expected];
  }
  return initial !== undefined && !isObject(initial)
    ? [initial]
    : ((type as Leaf).kind === 'enum' && (type as Leaf).values) || [];
}

/** The members of a tagged union. `asNever()` holds a place and has no tag. */
export function taggedMembersOf({ children, tag }: Composite): TaggedMember[] {
  const seen = new Set<unknown>();
  return children.flatMap((model, index) => {
    if (model.kind === 'never') {
      return [];
    }
    if (model.kind !== 'model') {
      misdeclared(`A union with the tag "${tag}" takes only classes as members`);
    }
    const { fields } = model.shape();
    const field = fields.find(({ key }) => key === tag) ?? fields.find(({ record }) => record.name === tag);
    // A subclass narrows its parent's tags by adding a rule.
    const tags = field ? tagsOf(field).filter((value) => field.rules.every((rule) => rule.test?.(value) ?? true)) : [];
    if (!field || !tags.length) {
      misdeclared(`${model.type.name}.${tag} is a union's tag: declare it with asLiteral(...)`);
    }
    for (const value of tags) {
      if (seen.has(value)) {
        misdeclared(`${field.title} has the tag ${show(value)}, as another member does: change one`);
      }
      seen.add(value);
    }
    return [{ index, model, field, tags }];
  });
}

function isMadeFor(member: Schema, value: object): boolean {
  if (member.kind === 'model') {
    return member.type.prototype === Object.getPrototypeOf(value);
  }
  if (member.kind === 'custom') {
    return !isPlain(value) && !Array.isArray(value) && member.is!(value);
  }
  return (
    (member.kind === 'nullable' || member.kind === 'union') && member.children.some((child) => isMadeFor(child, value))
  );
}

/** Builds the function that gives the index of the member that a loaded value fits, or -1. */
export function memberChooser(union: Composite, plan: Plan): (value: unknown, run: Run, depth: number) => number {
  const members = union.children;
  const tagged = union.tag === undefined ? [] : taggedMembersOf(union);
  const operations = plan.operation.nominal ? [plan.operation] : [FITTING_EXACTLY, FITTING_BY_CLASS, FITTING];
  const fittings = operations.map((operation) => plan.with(operation));
  return (value, run, depth) => {
    if (isObject(value)) {
      const byTag = tagged.find(
        ({ model, field, tags }) => tags.includes(get(value, field.key)) && resembles(model, value),
      );
      if (byTag) {
        return byTag.index;
      }
      const exact = members.findIndex((member) => isMadeFor(member, value));
      // A wrong tag would load as another member. Only a literal's own step would report it.
      if (tagged.length) {
        return tagged.some(({ index, field }) => index === exact && field.type.kind === 'literal') ? exact : -1;
      }
      if (exact >= 0) {
        return exact;
      }
    }
    const candidates = [...members.keys()].filter((index) => resembles(members[index], value));
    // With one candidate, its own step says best what is wrong.
    if (candidates.length < 2) {
      return candidates[0] ?? -1;
    }
    const mark = run.count;
    const fits = (step: Step): boolean => {
      const result = remember(step, value, run, depth, true);
      // A value that is too deep goes to the member's own step, which says so.
      return takeFaults(run, mark).some(isDepthFault) || result !== FAILED;
    };
    for (const fitting of fittings) {
      const index = candidates.find((candidate) => fits(fitting.stepOf(members[candidate])));
      if (index !== undefined) {
        return index;
      }
    }
    return -1;
  };
}
