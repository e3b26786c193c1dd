import {
  extendLabel,
  fail,
  isSpent,
  locate,
  type PropertyValidator,
  reportAnswer,
  type RuleContext,
} from '../../engine/layers';
import { isEmptyValue, isMap, isObject, isSet } from '../../support';
import { validatorOf } from '../../valid/rule-builders';
import { type ValidatorContext, validatorContextOf } from './context';
import { ValidationResult } from './validation-result';

/** Judges a field's value, which is present and of the field's type. */
export type FieldValidator = (value: any, context: ValidatorContext) => ValidationResult | boolean | string[];

/** The rule of `@NonEmpty`. It is part of the default validator, so it stands back for a custom one. */
export const NON_EMPTY: PropertyValidator = /* @__PURE__ */ validatorOf({
  name: 'nonEmpty',
  claim: { is: 'nonEmpty' },
  callsUser: 'sync',
  standsBack: (extras) => !!extras.hasValidator,
  apply(value, { run }) {
    const isEmpty = typeof value?.isEmpty === 'function' ? value.isEmpty() : isEmptyValue(value);
    if (isEmpty) {
      fail(run, 'nonEmpty', 'should not be empty');
    }
  },
});

/** A `ValidationResult`, of any build, as the engine's rules answer. */
function answerOf(result: unknown): unknown {
  if (!isObject(result) || !('success' in result)) {
    return result;
  }
  return result.errors?.length ? result.errors : result.success;
}

/** The rule that asks a user's validator. */
export const customRule = (validator: FieldValidator): PropertyValidator =>
  validatorOf({
    name: 'custom',
    callsUser: 'sync',
    apply(value, context) {
      reportAnswer(answerOf(validator(value, validatorContextOf(context))), context, 'custom');
    },
  });

type Item = [at: number | string, value: unknown];

/** A collection's items, each with its place in a path, or undefined for any other value. */
function itemsOf(value: any, { field }: RuleContext): Item[] | undefined {
  if (Array.isArray(value) || isSet(value)) {
    return [...[...value].entries()];
  }
  if (isMap(value)) {
    return [...value].map(([key, item], index) => [typeof key === 'string' ? key : index, item]);
  }
  return field?.type.kind === 'record' ? Object.entries(value) : undefined;
}

/** The rule that asks a user's validator about each item that is not null, or about a single value. */
export const customItemRule = (validator: FieldValidator): PropertyValidator =>
  validatorOf({
    name: 'custom',
    callsUser: 'sync',
    apply(value, context) {
      const { run } = context;
      const told = validatorContextOf(context);
      const items = itemsOf(value, context);
      if (!items) {
        reportAnswer(answerOf(validator(value, told)), context, 'custom');
        return;
      }
      for (const [index, [at, item]] of items.entries()) {
        if (item == null || isSpent(run)) {
          continue;
        }
        const mark = run.count;
        const label = extendLabel(told.label, at, run);
        reportAnswer(answerOf(validator(item, { ...told, label, index })), { ...context, label }, 'custom');
        locate(run, mark, at);
      }
    },
  });
