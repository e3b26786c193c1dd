import { rule } from '../source/code';
import type { Check } from './checks';
import { format, type Use } from './rule-table';
import { ANY, type Shape } from './shape';

/** A type and the rules on it. */
export interface Ruled {
  type: string;
  rules: string[];
  isTypeImplied: boolean;
}

type Subject = Pick<Use, 'kind' | 'itemKind'> & { code: string };

const PRESENCE = ['IsDefined', 'IsNotEmpty'];

const allOf = (rules: string[]): string => (rules.length === 1 ? rules[0] : rule('and', `[${rules.join(', ')}]`));

const hasLeastLength = ({ name, use }: Check): boolean =>
  (name === 'MinLength' || name === 'Length') && Number(use.texts[0]) >= 1;

/** Two lengths with no message of their own read better as one. */
function joinLengths(checks: Check[]): Check[] {
  const [least, most] = ['MinLength', 'MaxLength'].map((name) =>
    checks.find((check) => check.name === name && !check.message),
  );
  if (!least || !most) {
    return checks;
  }
  const entry = { ...least.entry, rule: () => format('textLength', least.use.texts[0], most.use.texts[0]) };
  return checks.filter((check) => check !== most).map((check) => (check === least ? { ...least, entry } : check));
}

/** Converts the checks on one value. Under a condition none of them may become the type, which always applies. */
function ruledValue(checks: Check[], shape: Subject, isConditional: boolean): Ruled {
  const isEmptyRefused = checks.some((check) => check.entry.refusesEmpty || hasLeastLength(check));
  const ruled: Ruled = { type: shape.code, rules: [], isTypeImplied: false };
  for (const { name, entry, use, message } of joinLengths(checks)) {
    const settled = { ...use, kind: shape.kind, itemKind: shape.itemKind };
    const type = !message && !isConditional && ruled.type === shape.code ? entry.type?.(settled) : undefined;
    const isNeedless = name === 'IsNotEmpty' && isEmptyRefused && !message;
    const code = type || isNeedless ? undefined : entry.rule?.(settled);
    ruled.type = type ?? ruled.type;
    ruled.isTypeImplied ||= !!entry.implies && !isConditional;
    if (code) {
      ruled.rules.push(message ? rule('message', code, message) : code);
    }
  }
  return { ...ruled, isTypeImplied: ruled.isTypeImplied && ruled.type === shape.code };
}

/** The message that a field's rules give to a missing value, if they have one of their own. */
export const presenceMessageOf = (checks: Check[]): string | undefined =>
  checks.find(({ name, message, each }) => PRESENCE.includes(name) && message && !each)?.message;

/** Converts a field's checks. */
export function rulesOf(checks: Check[], shape: Shape, isConditional: boolean): Ruled {
  const onItems = shape.isList ? checks.filter((check) => check.each) : checks;
  const value = ruledValue(onItems, shape, isConditional);
  if (shape.wantsInstance) {
    value.rules.unshift(rule('date'));
  }
  if (!shape.isList) {
    return value;
  }
  // asAny takes null, which each of class-validator's tests refuses.
  if (value.type === ANY && onItems.some(({ entry }) => !entry.passesMissing)) {
    value.rules.unshift(rule('defined'));
  }
  const onList = checks.filter((check) => !check.each);
  const list = ruledValue(onList, { kind: 'list', itemKind: shape.kind, code: `[${value.type}]` }, true);
  const each = value.rules.length ? [rule('arrayOf', allOf(value.rules))] : [];
  return { type: list.type, rules: [...list.rules, ...each], isTypeImplied: false };
}

/** Puts rules under conditions. */
export const conditional = (tests: string[], rules: string[]): string[] =>
  rules.length && tests.length ? [tests.reduceRight((inner, test) => rule('when', test, inner), allOf(rules))] : rules;
