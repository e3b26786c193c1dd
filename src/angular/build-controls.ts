import { type AbstractControl, FormArray, FormControl, FormGroup } from '@angular/forms';
import type { Field, Model, Schema } from '../schema/schema';
import { type Dictionary, get } from '../support/values';

/** The controls that were built for a missing or null value, and which of the two it was. */
export const startedAbsent = new WeakMap<AbstractControl, null | undefined>();

/** Whether a form only shows a field, and never loads it. */
export const isShownOnly = ({ getter, record }: Field): boolean => getter || !!record.readOnly;

/** A type without its `asNullable`. */
export const withoutNull = (schema: Schema): Schema => (schema.kind === 'nullable' ? schema.children[0] : schema);

function controlOf(schema: Schema, value: any, enclosing: unknown[]): AbstractControl {
  // A class that contains itself unfolds as far as there is data, and data that contains itself unfolds once.
  if (schema.kind === 'model' && !enclosing.includes(value ?? schema)) {
    return new FormGroup(controlsOf(schema, value, enclosing));
  }
  if (schema.kind === 'array') {
    const itemType = withoutNull(schema.children[0]);
    return new FormArray([value ?? []].flat().map((item) => controlOf(itemType, item, enclosing)));
  }
  // Boxed, since Angular would take a value with the keys `value` and `disabled` for a box. `nonNullable` makes
  // `reset()` return to this value.
  return new FormControl({ value: value ?? null, disabled: false }, { nonNullable: true });
}

/** One control for each field of a class, holding the given value or else the class's own. */
export function controlsOf(
  model: Model,
  initial: Dictionary | null | undefined,
  enclosing: unknown[] = [],
): Record<string, AbstractControl> {
  const { fields, create } = model.shape();
  const defaults = create();
  const entries = fields.map((field) => {
    let value = initial ? get(initial, field.key) : undefined;
    if (value === undefined && field.initial !== undefined) {
      value = get(defaults, field.key);
    }
    const control = controlOf(field.type, value, [...enclosing, model, initial]);
    if (value == null) {
      startedAbsent.set(control, value);
    }
    if (isShownOnly(field)) {
      control.disable();
    }
    return [field.key, control];
  });
  return Object.fromEntries(entries);
}
