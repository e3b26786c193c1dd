import type { Field } from '../engine';
import { isDate } from '../support';
import { mayBeAbsent } from './form-model';
import type { Place } from './read-form';

// What a control tells its input, so that it can draw an asterisk or offer a range. The load alone judges a value.

type Rule = Field['rules'][number];

/** The limits of an input, under the names of a signal field's. */
export interface Limits {
  required?: boolean;
  min?: number;
  max?: number;
  minLength?: number;
  maxLength?: number;
}

/** A rule, or those in it that every value has to pass. */
function bindingRulesOf(rule: Rule): Rule[] {
  const passesOn = rule.claim?.is === 'all' || rule.claim?.is === 'same';
  return passesOn && rule.members ? rule.members.flatMap(bindingRulesOf) : [rule];
}

function rulesAt({ field }: Place): Rule[] {
  return field?.rules.flatMap(bindingRulesOf) ?? [];
}

function refuses(place: Place, value: unknown): boolean {
  const judges = ({ reach = 'values' }: Rule): boolean =>
    value != null || reach === 'missing' || (reach === 'null' && value === null);
  return rulesAt(place).some((rule) => judges(rule) && rule.test?.(value) === false);
}

/** Whether it is an error to leave an input as it is when nothing is entered. */
export function needsEntry(place: Place): boolean {
  const { type, field, isLeftOut } = place;
  if (isLeftOut || type.kind === 'model') {
    return false;
  }
  // A checkbox that is "required" has to be ticked, and a multiple select that is has to have a choice.
  if (type.kind === 'boolean') {
    return refuses(place, false);
  }
  if (type.kind === 'array') {
    return !!field && !mayBeAbsent(field) && refuses(place, []);
  }
  if (!field) {
    return type.kind !== 'nullable';
  }
  if (field.nullable) {
    return refuses(place, null);
  }
  return !field.optional || refuses(place, field.initial);
}

/** The narrowest limits that a field's rules state. Angular's `min` and `max` are numbers that pass themselves. */
export function limitsOf(place: Place): Limits {
  const limits: Limits = { required: needsEntry(place) };
  const narrow = (name: Exclude<keyof Limits, 'required'>, pick: typeof Math.min, bound: number): void => {
    if (Number.isFinite(bound)) {
      limits[name] = pick(limits[name] ?? bound, bound);
    }
  };
  for (const { claim } of rulesAt(place)) {
    if (claim?.is === 'length') {
      narrow('minLength', Math.max, claim.min || NaN);
      narrow('maxLength', Math.min, claim.max);
    } else if ((claim?.is === 'min' || claim?.is === 'max') && !claim.isExclusive && !isDate(claim.bound)) {
      narrow(claim.is, claim.is === 'min' ? Math.max : Math.min, Number(claim.bound));
    }
  }
  return limits;
}
