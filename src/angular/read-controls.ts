import type { AbstractControl, FormGroup } from '@angular/forms';
import { ANY } from '../schema/nodes';
import type { Field, Model, Schema } from '../schema/schema';
import { type Dictionary, isString, put } from '../support/values';
import { isShownOnly, startedAbsent, withoutNull } from './build-controls';

/** Called for each control that the model describes, children before their parent. */
export type Visit = (control: AbstractControl) => void;

/** The controls directly inside a group or array, or undefined for a single control. */
export function childrenOf(control: AbstractControl): AbstractControl[] | undefined {
  const { controls } = control as FormGroup;
  return controls && Object.values(controls);
}

/** The control under a key or index. `get` would not find the `__proto__` and dotted keys that a field may have. */
export function childOf(control: AbstractControl, key: PropertyKey): AbstractControl | undefined {
  const { controls } = control as FormGroup;
  return controls && Object.hasOwn(controls, key) ? controls[key as string] : undefined;
}

/** Whether nothing is entered in a control, or anywhere in a group or array. */
export function isBlank(control: AbstractControl): boolean {
  const { value } = control;
  return childrenOf(control)?.every(isBlank) ?? (value == null || (isString(value) && !value.trim()));
}

function isAsBuilt(control: AbstractControl): boolean {
  const { value, defaultValue } = control as AbstractControl & { defaultValue?: unknown };
  return childrenOf(control)?.every(isAsBuilt) ?? (value === defaultValue || isBlank(control));
}

/** Whether a control stands for no value. Containers always exist, so for them it depends on how they began. */
function isAbsent(control: AbstractControl, field: Field): boolean {
  const children = childrenOf(control);
  if (!children) {
    return isBlank(control);
  }
  // A required group reports its fields one by one, and a list or group with a default must not fall back to it.
  const mayBeAbsent = field.nullable || (field.optional && field.initial === undefined);
  if (!mayBeAbsent) {
    return false;
  }
  if (field.type.kind === 'array') {
    return !children.length && startedAbsent.has(control);
  }
  return startedAbsent.has(control) ? isAsBuilt(control) : isBlank(control);
}

function readField(control: AbstractControl, field: Field, visit: Visit): unknown {
  const value = readControl(control, field.type, visit);
  if (!isAbsent(control, field)) {
    return value;
  }
  const isStillMissing = field.optional && startedAbsent.has(control) && startedAbsent.get(control) === undefined;
  return field.nullable && !isStillMissing ? null : undefined;
}

function readGroup(group: AbstractControl, model: Model, visit: Visit): Dictionary {
  const data: Dictionary = {};
  for (const field of model.shape().fields) {
    const control = childOf(group, field.key);
    const value = control && !isShownOnly(field) ? readField(control, field, visit) : undefined;
    if (value !== undefined) {
      put(data, field.key, value);
    }
  }
  return data;
}

function readItem(control: AbstractControl, schema: Schema, visit: Visit): unknown {
  const type = withoutNull(schema);
  const value = readControl(control, type, visit);
  return isBlank(control) && (type !== schema || !childrenOf(control)) ? null : value;
}

function readValue(control: AbstractControl, schema: Schema, visit: Visit): unknown {
  const children = childrenOf(control);
  if (children && schema.kind === 'model') {
    return readGroup(control, schema, visit);
  }
  if (children && schema.kind === 'array') {
    return children.map((child) => readItem(child, schema.children[0], visit));
  }
  // The application may edit a record, tuple or union through a group or array of its own.
  children?.forEach((child) => readControl(child, ANY, visit));
  const value = control.getRawValue();
  // A custom type loads from its wire form only, but a form may start with the loaded value.
  return schema.kind === 'custom' && value != null && schema.is!(value) ? schema.convert!.dump(value) : value;
}

/** What a control holds, as input for a load by property name. It follows the controls as they are now. */
export function readControl(control: AbstractControl, schema: Schema, visit: Visit): unknown {
  const value = readValue(control, schema, visit);
  visit(control);
  return value;
}
