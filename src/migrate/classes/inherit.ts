import type { Node } from 'typescript';
import type { Field, FieldPlan } from '../fields/plan';
import { codeOf, type Declaration } from '../fields/print';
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

const asPartial = (field: Planned): Planned => ({
  ...field,
  isPartial: true,
  plan: { ...field.plan, flags: { ...field.plan.flags, optional: true } },
});

/** Whether ours would treat a field as Nest's mapped type does. */
function survives({ node, plan, hasInitial }: Planned, kind: Base['kind']): boolean {
  // Nest's lose a getter. partialOf drops an initial value, and would leave a rule to judge a missing one.
  const isGetter = ts.isGetAccessor(node) && !plan.flags.writeOnly;
  const judgesAbsence = plan.rules.some((rule) => /ValidateIf|IsDefined/.test(rule));
  return !isGetter && !(kind === 'partial' && (hasInitial || judgesAbsence));
}

/** The fields of a mapped type of ours. Undefined if Nest's has to stay. `wholeOf` gives those of a whole class. */
export function mappedFields(base: Base, wholeOf: (model: Model) => Fields | undefined): Fields | undefined {
  if (base.kind === 'class' || base.kind === 'opaque') {
    return base.kind === 'class' ? wholeOf(base.model) : undefined;
  }
  const sources = base.sources.map((source) => mappedFields(source, wholeOf));
  if (!sources.every((source) => source !== undefined)) {
    return undefined;
  }
  const all = sources.flatMap((source) => [...source.values()]);
  const kept = all.filter(({ key }) => base.keys.includes(key) === (base.kind === 'pick'));
  // Where two sources share a field, IntersectionType applies the rules of both, and mergeOf those of the last.
  const isAlone = (field: Planned): boolean => all.every(({ key, plan }) => key !== field.key || plan === field.plan);
  if (!kept.every((field) => isAlone(field) && survives(field, base.kind))) {
    return undefined;
  }
  const copies = kept.map((field) => ({
    ...(base.kind === 'partial' ? asPartial(field) : field),
    isRetyped: false,
    hasNewConditions: false,
  }));
  return new Map(copies.map((field) => [field.key, field]));
}

/** The classes that declare a field which reaches a class from what it extends. */
export function declarersOf(model: Model, key: string, seen = new Set<Model>()): Model[] {
  const within = (parent: Model): Model[] => {
    if (seen.has(parent)) {
      return [];
    }
    const isOwn = parent.members.some((member) => member.key === key);
    return [...(isOwn ? [parent] : []), ...declarersOf(parent, key, seen.add(parent))];
  };
  const through = (base: Base): Model[] => {
    if (base.kind === 'class' || base.kind === 'opaque') {
      return (base.kind === 'class' ? [base.model] : model.parents).flatMap(within);
    }
    return base.keys.includes(key) === (base.kind === 'pick') ? base.sources.flatMap(through) : [];
  };
  return model.base ? through(model.base) : [];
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
    type: codeOf(plan.type) === codeOf(inherited?.type) ? undefined : plan.type,
    isTypeImplied: plan.isTypeImplied && !inherited,
    rules: plan.rules.filter((rule) => !inherited?.rules.includes(rule)),
    flags: Object.fromEntries(flags),
    options,
  };
}
