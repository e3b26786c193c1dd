import { validationErrors } from '../../api/validate';
import { type Field, issuesIn, messagesOf, type ValidateOptions, withShape } from '../../engine/index';
import { modelOfInstance } from '../classes/model-of';
import { type FieldNames, selectFields, selectsAll } from '../classes/selection';
import { ValidationResult } from './validation-result';

function resultOf(errors: string[]): ValidationResult {
  let first: ValidationResult | null = null;
  for (const error of [...errors].reverse()) {
    first = new ValidationResult(false, error, first);
  }
  return first ?? new ValidationResult(true);
}

function validateOnly(self: object, fields: readonly Field[], options?: ValidateOptions): ValidationResult {
  // An invariant relies on every field being valid, which a selection does not establish.
  const selection = withShape(modelOfInstance(self), { fields, invariants: [] });
  return resultOf(messagesOf(issuesIn(self, options, selection)));
}

/** Validates the whole object as `validationErrors` does, or only the named fields. */
export function validate(self: object, names: FieldNames, options?: ValidateOptions): ValidationResult {
  const fields = selectFields(self, names);
  return selectsAll(names) ? resultOf(validationErrors(self, options)) : validateOnly(self, fields, options);
}

/** Validates one field. Gives null if there is no such field, or if it is never validated. */
export function validateField(self: object, name: string, options?: ValidateOptions): ValidationResult | null {
  const fields = selectFields(self, [name]).filter(({ validation, getter }) => validation !== 'never' && !getter);
  return fields.length ? validateOnly(self, fields, options) : null;
}
