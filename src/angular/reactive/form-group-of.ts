import type { FormGroup } from '@angular/forms';
import { formModelOf, type ModelClass } from '../form-model';
import { instanceFrom } from '../placement';
import type { InitialValue } from '../value-types';
import { groupOf, type ModelFormOptions } from './build-controls';
import type { FormControlsOf } from './control-types';
import { attachRules } from './form-check';
import { readControls } from './read-controls';

export type { ModelFormOptions };

/** The form of a class. */
export type ModelFormGroup<T> = FormGroup<FormControlsOf<T>> & {
  /** Loads the controls' values into a new instance, or throws a `ModelError`. It does not repeat async rules. */
  toModel(): T;
};

/**
 * Builds a typed reactive form, with nested groups, arrays, and each of the model's rules on its control.
 * @example readonly form = formGroupOf(User, this.user, { dates: 'text' });
 */
export function formGroupOf<T extends object>(
  type: ModelClass<T>,
  initial?: NoInfer<InitialValue<T>> | null,
  options?: ModelFormOptions,
): ModelFormGroup<T> {
  const { updateOn, dates, ...formOptions } = options ?? {};
  const form = formModelOf('formGroupOf', type, formOptions);
  const group = groupOf(form.model, initial, { options: { ...formOptions, updateOn, dates }, enclosing: [] });
  attachRules(group, form);
  const toModel = (): T => instanceFrom(readControls(group, form), form);
  return Object.assign(group, { toModel }) as unknown as ModelFormGroup<T>;
}
