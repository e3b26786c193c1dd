import type { AbstractControl } from '@angular/forms';
import { childrenOf, isBlank } from './control-tree';

// A blank control may never have had a value, or may have been emptied. Only the second is a change to send.

/** The controls that were built for a missing or null value, and which of the two it was. */
export const builtAbsent = new WeakMap<AbstractControl, null | undefined>();

/** The controls that the application has given a value since, as it does when a record arrives after its form. */
const filled = new WeakSet<AbstractControl>();

/** Whether a control began with a missing or null value, and was given no other by the application. */
export function startedAbsent(control: AbstractControl): boolean {
  return builtAbsent.has(control) && !filled.has(control);
}

/** The same, for a missing value only. */
export function startedMissing(control: AbstractControl): boolean {
  return startedAbsent(control) && builtAbsent.get(control) === undefined;
}

/** Notes a single control's value, if it is the application's. What a person enters makes a control dirty. */
export function noteValue(control: AbstractControl): void {
  if (control.pristine && !isBlank(control)) {
    filled.add(control);
  }
}

/** Notes that a control begins again with what it holds now. A group is judged by its values alone. */
export function noteReset(control: AbstractControl): void {
  const children = childrenOf(control);
  const isFilled = children ? Array.isArray(control.value) && children.length > 0 : !isBlank(control);
  if (isFilled) {
    filled.add(control);
  } else {
    filled.delete(control);
  }
}
