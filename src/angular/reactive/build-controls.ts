import { type AbstractControl, FormArray, FormControl, FormGroup } from '@angular/forms';
import { type Field, type Model, type Schema, withoutNull } from '../../engine';
import type { Dictionary } from '../../support';
import { type FormModel, type FormOptions, isShownOnly, startingValuesOf } from '../form-model';
import { builtAbsent } from './absence';
import { holdAsText } from './date-text-control';
import { resetRows, resetToInstances } from './reset';

/** The options of `formGroupOf`. */
export interface ModelFormOptions extends FormOptions {
  /** When a control takes what was typed, as for any `FormGroup`. */
  updateOn?: 'change' | 'blur' | 'submit';
  /** `'text'` makes a Date's control hold the local text that a `datetime-local` input shows and writes. */
  dates?: 'text';
}

/** The class of each group that was built. */
export const groupModels = new WeakMap<AbstractControl, FormModel>();

/** How to get the Date back from each control that holds it as text. */
export const dateReaders = new WeakMap<AbstractControl, (value: unknown) => unknown>();

interface Building {
  options: ModelFormOptions;
  /** The classes and values that are being unfolded around this one. */
  enclosing: unknown[];
}

function singleControlOf(schema: Schema, value: unknown, { options }: Building): FormControl {
  // Boxed, since Angular would take a value with the keys `value` and `disabled` for a box. `nonNullable` makes
  // `reset()` return to this value.
  const control = new FormControl({ value: value ?? null, disabled: false }, { nonNullable: true });
  if (schema.kind === 'date' && options.dates === 'text') {
    dateReaders.set(control, holdAsText(control));
  }
  return control;
}

function arrayOf(itemType: Schema, value: unknown, building: Building): FormArray {
  const buildRow = (item: unknown): AbstractControl => controlOf(withoutNull(itemType), item, building);
  const array = new FormArray([value ?? []].flat().map(buildRow));
  resetRows(array, buildRow);
  return array;
}

function controlOf(schema: Schema, value: any, building: Building): AbstractControl {
  // A class that contains itself unfolds as far as there is data, and data that contains itself unfolds once.
  if (schema.kind === 'model' && !building.enclosing.includes(value ?? schema)) {
    return groupOf(schema, value, building);
  }
  return schema.kind === 'array'
    ? arrayOf(schema.children[0], value, building)
    : singleControlOf(schema, value, building);
}

function fieldControlOf(field: Field, value: unknown, building: Building): AbstractControl {
  const control = controlOf(field.type, value, building);
  if (value == null) {
    builtAbsent.set(control, value);
  }
  if (isShownOnly(field, building.options)) {
    control.disable();
  }
  return control;
}

/** A group with one control for each field of a class, holding the given value or else the class's own. */
export function groupOf(model: Model, initial: Dictionary | null | undefined, building: Building): FormGroup {
  const { options, enclosing } = building;
  const inside = { options, enclosing: [...enclosing, model, initial] };
  const values = startingValuesOf(model, initial);
  const entries = values.map(([field, value]) => [field.key, fieldControlOf(field, value, inside)]);
  const group = new FormGroup(Object.fromEntries(entries), { updateOn: options.updateOn });
  resetToInstances(group);
  groupModels.set(group, { model, options });
  return group;
}
