import type { AbstractControl, FormControl } from '@angular/forms';
import { ANY, type Dictionary, type Field, type Model, put, type Schema } from '../../engine/index';
import { type FormOptions, isBlankValue, isShownOnly, loadableOf, mayBeAbsent, withoutNull } from '../form-model';
import { noteValue, startedAbsent, startedMissing } from './absence';
import { dateReaders } from './build-controls';
import { childOf, childrenOf } from './control-tree';

/** One pass over a form's controls. */
export interface Reading {
  options: FormOptions;
  /** Called for each control that the model describes, children before their parent. */
  visit?(control: AbstractControl): void;
}

/** The value that each control held when it last showed an issue. */
export const refusedValues = new WeakMap<AbstractControl, unknown>();

/** A single control's value. Disabling a control withdraws an entry that it had refused, as Angular's users expect. */
function valueOf(control: AbstractControl): unknown {
  const isRefused = refusedValues.has(control) && Object.is(refusedValues.get(control), control.value);
  return control.disabled && isRefused ? (control as FormControl).defaultValue : control.value;
}

/** The same, with a Date in place of its text under `dates: 'text'`. */
function entryOf(control: AbstractControl): unknown {
  const readDate = dateReaders.get(control);
  return readDate ? readDate(valueOf(control)) : valueOf(control);
}

function isEmpty(control: AbstractControl): boolean {
  return childrenOf(control)?.every(isEmpty) ?? isBlankValue(valueOf(control));
}

function isAsBuilt(control: AbstractControl): boolean {
  const { defaultValue } = control as FormControl;
  return childrenOf(control)?.every(isAsBuilt) ?? (entryOf(control) === defaultValue || isEmpty(control));
}

/** Whether a control stands for no value. Containers always exist, so for them it depends on how they began. */
function isAbsent(control: AbstractControl, field: Field): boolean {
  const children = childrenOf(control);
  if (!children) {
    return isEmpty(control);
  }
  if (!mayBeAbsent(field)) {
    return false;
  }
  if (field.type.kind === 'array') {
    return !children.length && startedAbsent(control);
  }
  return startedAbsent(control) ? isAsBuilt(control) : isEmpty(control);
}

function readField(control: AbstractControl, field: Field, reading: Reading): unknown {
  const value = readControl(control, field.type, reading);
  if (!isAbsent(control, field)) {
    return value;
  }
  const isStillMissing = field.optional && startedMissing(control);
  return field.nullable && !isStillMissing ? null : undefined;
}

function readGroup(group: AbstractControl, model: Model, reading: Reading): Dictionary {
  const data: Dictionary = {};
  for (const field of model.shape().fields) {
    const control = childOf(group, field.key);
    const isLoaded = control && !isShownOnly(field, reading.options);
    const value = isLoaded ? readField(control, field, reading) : undefined;
    if (value !== undefined) {
      put(data, field.key, value);
    }
  }
  return data;
}

function readItem(control: AbstractControl, schema: Schema, reading: Reading): unknown {
  const value = readControl(control, withoutNull(schema), reading);
  // A blank row that cannot be null reports its fields one by one.
  const mayBeNull = schema.kind === 'nullable' || !childrenOf(control);
  return mayBeNull && isEmpty(control) ? null : value;
}

function readValue(control: AbstractControl, schema: Schema, reading: Reading): unknown {
  const children = childrenOf(control);
  if (!children) {
    noteValue(control);
    return loadableOf(entryOf(control), schema);
  }
  if (schema.kind === 'model') {
    return readGroup(control, schema, reading);
  }
  if (schema.kind === 'array') {
    return children.map((child) => readItem(child, schema.children[0], reading));
  }
  // The application may edit a record, tuple or union through a group or array of its own.
  for (const child of children) {
    readControl(child, ANY, reading);
  }
  return loadableOf(control.getRawValue(), schema);
}

/** What a control holds, as input for a load by property name. It follows the controls as they are now. */
export function readControl(control: AbstractControl, schema: Schema, reading: Reading): unknown {
  const value = readValue(control, schema, reading);
  reading.visit?.(control);
  return value;
}
