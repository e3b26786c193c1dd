import {
  execute,
  type Field,
  type Model,
  type Plan,
  planFor,
  resultOf,
  type Step,
  VALIDATE,
  withShape,
} from '../../engine/layers';
import { modelOfInstance } from '../classes/model-of';
import { type FieldNames, selectFields, selectsAll } from '../classes/selection';
import { startValidation, type ValidationOptions } from './context';
import { CALLING_OWN_METHODS } from './own-validate-field';
import { chainOf, ValidationResult } from './validation-result';

type Passed = ValidationOptions | null | undefined;

function validateBy(stepIn: (plan: Plan) => Step, self: object, passed: Passed): ValidationResult {
  const run = startValidation(passed);
  const step = stepIn(planFor(CALLING_OWN_METHODS, run.options));
  const result = resultOf(execute(step, self, run), run);
  return chainOf(result.ok ? [] : result.errors);
}

// An invariant relies on every field being valid, which a selection does not establish.
const withOnly = (self: object, fields: readonly Field[]): Model =>
  withShape(modelOfInstance(self), { fields, invariants: [] });

/** Validates the whole object, or only the named fields. */
export function validate(self: object, names: FieldNames, passed: Passed): ValidationResult {
  const model = selectsAll(names) ? modelOfInstance(self) : withOnly(self, selectFields(self, names));
  return validateBy((plan) => plan.stepOf(model), self, passed);
}

/** Validates one field. Gives null if there is no such field, or if it is never validated. */
export function validateField(self: object, name: string, passed: Passed): ValidationResult | null {
  const fields = selectFields(self, [name]).filter(({ validation, getter }) => validation !== 'never' && !getter);
  if (!fields.length) {
    return null;
  }
  // The class's own method is the caller if it has one, so only the objects inside are asked for theirs.
  return validateBy((plan) => VALIDATE.build(withOnly(self, fields), plan), self, passed);
}
