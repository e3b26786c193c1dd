import { withoutGroups } from '../habits/groups';
import { attempt, Doubt } from '../problems';
import { bridge, call, imported, rule } from '../source/code';
import type { Check } from './checks';
import type { FieldType } from './plan';
import { format, type Use } from './rule-table';
import { ANY, type Shape } from './shape';

/** A type and the rules on it. */
export interface Ruled {
  type: FieldType;
  rules: string[];
  isTypeImplied: boolean;
  /** The checks that have no rule of ours. */
  theirs: Check[];
}

type Subject = Pick<Use, 'kind' | 'itemKind'> & { type: FieldType };

const PRESENCE = ['IsDefined', 'IsNotEmpty'];

const allOf = (rules: string[]): string => (rules.length === 1 ? rules[0] : rule('and', `[${rules.join(', ')}]`));

const hasLeastLength = ({ name, use }: Check): boolean =>
  (name === 'MinLength' || name === 'Length') && Number(use.texts[0]) >= 1;

/** Two lengths with no message of their own read better as one. */
function joinLengths(checks: Check[]): Check[] {
  const [least, most] = ['MinLength', 'MaxLength'].map((name) =>
    checks.find((check) => check.name === name && !check.message && !check.isTheirs),
  );
  if (!least || !most) {
    return checks;
  }
  const entry = { ...least.entry, rule: () => format('textLength', least.use.texts[0], most.use.texts[0]) };
  return checks.filter((check) => check !== most).map((check) => (check === least ? { ...least, entry } : check));
}

/** Converts the checks on one value. With `keepsType`, none of them may become the type. */
function ruledValue(checks: Check[], shape: Subject, keepsType: boolean): Ruled {
  const isEmptyRefused = checks.some((check) => check.entry.refusesEmpty || hasLeastLength(check));
  const ruled: Ruled = { type: shape.type, rules: [], isTypeImplied: false, theirs: [] };
  for (const check of joinLengths(checks)) {
    const { name, entry, use, message } = check;
    const settled = { ...use, kind: shape.kind, itemKind: shape.itemKind };
    const type = !message && !keepsType && ruled.type === shape.type ? entry.type?.(settled) : undefined;
    const isNeedless = name === 'IsNotEmpty' && isEmptyRefused && !message;
    const code = type || isNeedless ? undefined : attempt(() => entry.rule?.(settled));
    if (check.isTheirs || code instanceof Doubt) {
      ruled.theirs.push(check);
      continue;
    }
    ruled.type = type ?? ruled.type;
    ruled.isTypeImplied ||= !!entry.implies && !keepsType;
    if (code) {
      ruled.rules.push(message ? rule('message', code, message) : code);
    }
  }
  return { ...ruled, isTypeImplied: ruled.isTypeImplied && ruled.type === shape.type };
}

/** The message that a field's rules give to a missing value, if they have one of their own. */
export const presenceMessageOf = (checks: Check[]): string | undefined =>
  checks.find(({ name, message, each }) => PRESENCE.includes(name) && message && !each)?.message;

/** How a field's rules are to be written. */
export interface Manner {
  /** They are under a condition, and a type always applies. */
  isConditional: boolean;
  /** The value's kind is tested by a rule, and its type takes anything. */
  isUntyped: boolean;
}

/** Converts a field's checks. */
export function rulesOf(checks: Check[], shape: Shape, { isConditional, isUntyped }: Manner): Ruled {
  const onItems = shape.isList ? checks.filter((check) => check.each) : checks;
  const value = ruledValue(onItems, isUntyped ? { ...shape, type: ANY } : shape, isConditional || isUntyped);
  if (isUntyped && shape.kind && !shape.isAssumed) {
    value.rules.unshift(rule(shape.kind));
  }
  if (!shape.isList) {
    return value;
  }
  // asAny takes null, which each of class-validator's tests refuses.
  if (value.type === ANY && onItems.some(({ entry }) => !entry.passesMissing)) {
    value.rules.unshift(rule('defined'));
  }
  const onList = checks.filter((check) => !check.each);
  const list = ruledValue(
    onList,
    { kind: 'list', itemKind: shape.kind, type: { kind: 'array', item: value.type } },
    true,
  );
  const each = value.rules.length ? [rule('arrayOf', allOf(value.rules))] : [];
  const theirs = [...list.theirs, ...value.theirs];
  if (isUntyped && isConditional) {
    return { ...list, type: ANY, rules: [each[0] ?? rule('arrayOf'), ...list.rules], theirs };
  }
  return { ...list, rules: [...list.rules, ...each], theirs };
}

/** The rule that leaves checks to class-validator. A condition among them makes it judge a missing value too. */
export function theirRules(checks: Check[], judgesAbsence: boolean): string[] {
  const always = judgesAbsence ? call(imported('class-validator', 'ValidateIf'), '() => true') : undefined;
  return checks.length
    ? [call(bridge('fromClassValidator'), always, ...checks.map(({ use, mark }) => withoutGroups(use.reader, mark)))]
    : [];
}

/** Puts rules under conditions. */
export const conditional = (tests: string[], rules: string[]): string[] =>
  rules.length && tests.length ? [tests.reduceRight((inner, test) => rule('when', test, inner), allOf(rules))] : rules;
