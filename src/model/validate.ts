import { validationErrors } from '../api/validate';
import { messagesOf } from '../errors/model-error';
import { issuesOf } from '../errors/render';
import { startRun } from '../errors/run';
import { CHECKING } from '../operations/check/check';
import { execute } from '../operations/shared/execute';
import { planFor } from '../operations/shared/plan';
import type { Field } from '../schema/schema';
import type { ValidateOptions } from '../support/options';
import { modelOfInstance } from './members';
import { type FieldNames, selectFields, selectsAll } from './selection';
import { ValidationResult } from './validation-result';

const resultOf = (errors: string[]): ValidationResult =>
  errors.reduceRight<ValidationResult | null>((next, error) => new ValidationResult(false, error, next), null) ??
  new ValidationResult(true);

function validateOnly(self: object, fields: readonly Field[], options?: ValidateOptions): ValidationResult {
  const model = modelOfInstance(self);
  // An invariant relies on every field being valid, which a selection does not establish.
  const shape = { ...model.shape(), fields, invariants: [] };
  const run = startRun(options);
  execute(planFor(CHECKING, options).stepOf({ ...model, transient: true, shape: () => shape }), self, run);
  return resultOf(messagesOf(issuesOf(run)));
}

/** Validates the whole object as `validationErrors` does, or only the named fields. */
export function validate(self: object, names: FieldNames, options?: ValidateOptions): ValidationResult {
  const fields = selectFields(self, names);
  return selectsAll(names) ? resultOf(validationErrors(self, options)) : validateOnly(self, fields, options);
}

/** Validates one field. Gives null if there is no such field, or if it is never validated. */
export function validateField(self: object, name: string, options?: ValidateOptions): ValidationResult | null {
  const fields = selectFields(self, [name]).filter(({ record, getter }) => !record.unvalidated && !getter);
  return fields.length ? validateOnly(self, fields, options) : null;
}
