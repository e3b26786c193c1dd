import { FormGroup } from '@angular/forms';
import { load } from '../api/load';
import { misdeclared } from '../errors/definition-error';
import { declaredSchema } from '../schema/resolve';
import type { Options, ValidateOptions } from '../support/options';
import { controlsOf } from './build-controls';
import type { FormControlsOf, InitialValue } from './control-types';
import { attachRules } from './form-check';
import { readControl } from './read-controls';

/** The options of `formGroupOf`. */
export type ModelFormOptions = Pick<ValidateOptions, 'context' | 'translate'>;

/** The form of a class. */
export type ModelFormGroup<T> = FormGroup<FormControlsOf<T>> & {
  /** Loads the controls' values into a new instance, or throws a `ModelError`. It does not repeat async rules. */
  toModel(): T;
};

/** Builds a typed reactive form, with nested groups, arrays, and each of the model's rules on its control. */
export function formGroupOf<T extends object>(
  type: abstract new (...parameters: any) => T,
  initial?: NoInfer<InitialValue<T>> | null,
  options?: ModelFormOptions,
): ModelFormGroup<T> {
  const model = declaredSchema(type?.prototype);
  if (model?.kind !== 'model') {
    misdeclared('formGroupOf takes a class that declares fields with @property');
  }
  // With a cap on errors, the controls past it would look valid.
  const settings: Options = { ...options, keys: 'property', coerce: true, io: 'input', maxErrors: Infinity };
  const finalSettings: Options = { ...settings, async: 'skip' };
  const form = new FormGroup(controlsOf(model, initial));
  attachRules(form, model, settings);
  const toModel = (): unknown =>
    load(
      model.type,
      readControl(form, model, () => {}),
      finalSettings,
    );
  return Object.assign(form, { toModel }) as unknown as ModelFormGroup<T>;
}
