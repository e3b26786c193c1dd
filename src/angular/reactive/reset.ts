import { type AbstractControl, FormArray, FormGroup } from '@angular/forms';
import { schemaOfInstance } from '../../engine';
import { get, isObject } from '../../support';
import { noteReset } from './absence';
import { isSame } from './control-tree';

// These change one control each, so that it is still exactly a FormArray or FormGroup.

/** Makes `reset()` bring back the rows that an array began with, and `reset(items)` give it a row for each item. */
export function resetRows(array: FormArray, buildRow: (item: unknown) => AbstractControl): void {
  let initialRows = [...array.controls];
  array.reset = (value, options?: Parameters<FormArray['reset']>[1] & { overwriteDefaultValue?: boolean }) => {
    const items: unknown[] = value ?? [];
    const rows = value === undefined ? initialRows : items.map((item, index) => array.at(index) ?? buildRow(item));
    if (!isSame(rows, array.controls)) {
      replaceRows(array, rows);
    }
    FormArray.prototype.reset.call(array, items, options);
    if (options?.overwriteDefaultValue) {
      initialRows = rows;
    }
  };
}

function replaceRows(array: FormArray, rows: AbstractControl[]): void {
  const wasDisabled = array.disabled;
  array.clear({ emitEvent: false });
  // Only `push` tells the form's directive, which then binds its inputs to the rows that are there now.
  array.push(rows, { emitEvent: false });
  if (wasDisabled) {
    array.disable({ emitEvent: false });
  }
}

/** Makes `reset(instance)` empty the fields that the instance lacks. Angular would bring back their first values. */
export function resetToInstances(group: FormGroup): void {
  group.reset = (value, options) => {
    const entryOf = (key: string): [string, unknown] => [key, get(value, key) ?? null];
    const isWhole = isObject(value) && schemaOfInstance(value);
    const values = isWhole ? Object.fromEntries(Object.keys(group.controls).map(entryOf)) : value;
    FormGroup.prototype.reset.call(group, values, options);
    Object.values(group.controls).forEach(noteReset);
  };
}
