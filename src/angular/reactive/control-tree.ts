import type { AbstractControl, FormGroup } from '@angular/forms';
import { isBlankValue } from '../form-model';
import type { FormTree } from '../placement';

/** The controls directly inside a group or array, or undefined for a single control. */
export function childrenOf(control: AbstractControl): AbstractControl[] | undefined {
  const { controls } = control as FormGroup;
  return controls && Object.values(controls);
}

/** A control and all that are inside it, children before their parent. */
export function controlsIn(control: AbstractControl): AbstractControl[] {
  return [...(childrenOf(control) ?? []).flatMap(controlsIn), control];
}

/** The control under a key or index. `get` would not find the `__proto__` and dotted keys that a field may have. */
export function childOf(control: AbstractControl, key: PropertyKey): AbstractControl | undefined {
  const { controls } = control as FormGroup;
  const isChild = controls && Object.prototype.propertyIsEnumerable.call(controls, key);
  return isChild ? controls[key as string] : undefined;
}

/** Whether nothing is entered in a control, or anywhere in a group or array. */
export function isBlank(control: AbstractControl): boolean {
  return childrenOf(control)?.every(isBlank) ?? isBlankValue(control.value);
}

/** Whether two lists hold the same things. */
export function isSame(first: unknown[], second: unknown[]): boolean {
  return first.length === second.length && first.every((item, index) => Object.is(item, second[index]));
}

/** How to walk a reactive form. */
export const CONTROL_TREE: FormTree<AbstractControl> = {
  childOf,
  isContainer: (control) => 'controls' in control,
  isSkipped: (control) => control.disabled,
  isBlank,
};
