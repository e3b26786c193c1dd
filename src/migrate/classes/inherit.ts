import type { Node } from 'typescript';
import type { Field, FieldPlan } from '../fields/plan';
import type { Declaration } from '../fields/print';
import { doubt } from '../problems';
import { ts } from '../source/compiler';
import type { Base, Mark, Model } from './model';

/** A field, and what modelith knows of it in one class. */
export interface Planned extends Field {
  plan: FieldPlan;
  /** A subclass changed its type. */
  isRetyped?: boolean;
  /** A subclass replaced its conditions with others. */
  hasNewConditions?: boolean;
  /** `partialOf` dropped its initial value, which `PartialType` kept. */
  lostInitial?: boolean;
}

/** The fields of a class, by key. */
export type Fields = Map<string, Planned>;

/** The marks of one family replace those that a class inherits. Those with none add up. */
function familyOf({ library, name }: Mark): string | undefined {
  if (name === 'Transform' || name === 'Exclude') {
    return undefined;
  }
  if (name === 'IsOptional' || name === 'ValidateIf') {
    return 'condition';
  }
  return library === 'transformer' || ['IsDefined', 'ValidateNested', 'Allow'].includes(name) ? name : 'rule';
}

/** Whether some of these marks replace the inherited conditions. */
export const hasCondition = (marks: Mark[]): boolean => marks.some((mark) => familyOf(mark) === 'condition');

/** Whether these marks take the place of a condition that a field inherits, and are not the same. */
export function replacesConditions(inherited: Planned, own: Mark[]): boolean {
  const textsOf = (marks: Mark[]): string[] =>
    marks
      .filter((mark) => familyOf(mark) === 'condition')
      .map(({ name, args }) => (name === 'IsOptional' ? name : args[0].getText()));
  const old = [...textsOf(inherited.marks), ...(inherited.isPartial ? ['IsOptional'] : [])];
  return hasCondition(own) && old.some((text) => !textsOf(own).includes(text));
}

/** The marks that count for a field that a subclass declares again. */
export function overlay(inherited: Mark[], own: Mark[]): Mark[] {
  const replaced = new Set(own.map(familyOf));
  return [...inherited.filter((mark) => !familyOf(mark) || !replaced.has(familyOf(mark))), ...own];
}

/** The fields that a class gets from what it extends. */
export function fieldsFrom(base: Base | undefined, fieldsOf: (model: Model) => Fields): Fields {
  if (!base || base.kind === 'class') {
    return new Map(base && fieldsOf(base.model));
  }
  const all = base.sources.flatMap((source) => [...fieldsFrom(source, fieldsOf).values()]);
  if (new Set(all.map(({ key }) => key)).size < all.length) {
    doubt(base.node, 'two classes of an IntersectionType share a field, and mergeOf would keep only the last');
  }
  const kept = all.filter(({ key }) => base.keys.includes(key) === (base.kind === 'pick'));
  if (kept.some(({ node, plan }) => ts.isGetAccessor(node) && !plan.flags.writeOnly)) {
    doubt(base.node, 'a mapped type loses an exposed getter, which ours would keep and write');
  }
  const asPartial = (field: Planned): Planned => ({
    ...field,
    isPartial: true,
    hasInitial: false,
    lostInitial: field.hasInitial || field.lostInitial,
    plan: { ...field.plan, flags: { ...field.plan.flags, optional: true } },
  });
  const copies = kept.map((field) => ({
    ...(base.kind === 'partial' ? asPartial(field) : field),
    isRetyped: false,
    hasNewConditions: false,
  }));
  return new Map(copies.map((field) => [field.key, field]));
}

/** What a class has to declare, so that a field that it inherits as `inherited` ends up as `plan`. */
export function declarationOf(plan: FieldPlan, inherited: FieldPlan | undefined, node: Node): Declaration {
  if (inherited?.rules.some((rule) => !plan.rules.includes(rule))) {
    doubt(node, "a field replaces its parent's rules, and ours would add up");
  }
  const options: Declaration['options'] = {};
  for (const name of ['name', 'groups', 'make', 'normalize'] as const) {
    if (inherited?.options[name] && !plan.options[name]) {
      doubt(node, `a field drops the ${name} that it inherits`);
    }
    options[name] = plan.options[name] === inherited?.options[name] ? undefined : plan.options[name];
  }
  const flags = Object.entries(plan.flags).filter(
    ([name, value]) => value !== (inherited?.flags[name as keyof FieldPlan['flags']] ?? false),
  );
  return {
    type: plan.type === inherited?.type ? undefined : plan.type,
    isTypeImplied: plan.isTypeImplied && !inherited,
    rules: plan.rules.filter((rule) => !inherited?.rules.includes(rule)),
    flags: Object.fromEntries(flags),
    options,
  };
}
