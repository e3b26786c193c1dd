import { type Dictionary, isBlank, isString } from '../../../support';
import type { Field, Plan, Schema } from '../../schema/schema';
import { bindLoadedFields } from '../fields/bind';

// Trying a class means loading all that is inside it. Most wrong members can be told by one key instead.

/** True only for a plain object that the member would certainly refuse, with a fault at one of its fields. */
export type RuleOut = (input: Dictionary) => boolean;

function wrongChoiceTest({ type, maker }: Field, plan: Plan): ((value: unknown) => boolean) | undefined {
  if (maker || (type.kind !== 'literal' && type.kind !== 'enum') || type.fallback !== undefined) {
    return undefined;
  }
  if (!plan.coerce) {
    return (value) => isString(value) && !type.is(value);
  }
  const texts = new Set(type.values!.map((value) => String(value).trim().toLowerCase()));
  return (value) => isString(value) && !isBlank(value) && !texts.has(value.trim().toLowerCase());
}

const hasExactKeys = (input: Dictionary): boolean =>
  Object.keys(input).every((key) => !key.includes('[') && key === key.trim());

/** Builds the test for a member: a required key is missing, or a literal is another one. */
export function ruleOutTest(member: Schema, plan: Plan): RuleOut | undefined {
  if (member.kind !== 'model' || plan.options.looseKeys) {
    return undefined;
  }
  const fields = bindLoadedFields(member.shape(), plan);
  const required = fields
    .filter(({ field }) => !field.optional && field.initial === undefined && !field.aliases)
    .map(({ from }) => from);
  const choices = fields.flatMap(({ field, from }) => {
    const isWrong = wrongChoiceTest(field, plan);
    return isWrong ? [{ from, isWrong }] : [];
  });
  // A setter may give a value to a field that was not sent.
  const mayFillItself = fields.some(({ field }) => field.setter);

  return (input) => {
    for (const { from, isWrong } of choices) {
      if (isWrong(input[from])) {
        return true;
      }
    }
    for (const from of mayFillItself ? [] : required) {
      if (input[from] === undefined) {
        return !plan.coerce || hasExactKeys(input);
      }
    }
    return false;
  };
}
