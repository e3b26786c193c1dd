import { type AbstractControl, Validators } from '@angular/forms';

const required = new WeakMap<AbstractControl, boolean>();

/**
 * Makes a control answer `hasValidator(Validators.required)`, which is how Angular Material decides on its asterisk.
 * Adding that validator would report a blank control twice, and in another shape.
 */
export function tellRequired(control: AbstractControl, isRequired: boolean): void {
  if (isRequired === (required.get(control) ?? false)) {
    return;
  }
  if (!required.has(control)) {
    const has = control.hasValidator.bind(control);
    control.hasValidator = (validator) =>
      (validator === Validators.required && required.get(control)) || has(validator);
  }
  required.set(control, isRequired);
  // Angular 22 asks once, whenever the validators are set.
  control.addValidators([]);
}
