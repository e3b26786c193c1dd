import { fail, isEmptyValue, isObject, keyText, type PropertyValidator, reportAnswer } from '../../engine/index';
import { validatorOf } from '../../valid/rule-builders';
import type { ValidationResult } from './validation-result';

/** What a field's validator is told beside the value. */
export interface ValidatorContext {
  /** The object that holds the field. */
  instance: any;
  /** The property's name. */
  field: string;
  /** The field's label, translated. */
  label: string;
  nullable: boolean;
  /** Whether the field is `@NonEmpty`, which is then for this validator to enforce. */
  nonEmpty: boolean;
}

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
      const { field, label, model } = context;
      const result = validator(value, {
        instance: model,
        field: field ? keyText(field) : String(context.name),
        label,
        nullable: !!field?.nullable,
        nonEmpty: !!field?.extras?.nonEmpty,
      });
      reportAnswer(answerOf(result), context, 'custom');
    },
  });
