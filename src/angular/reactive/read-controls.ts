import type { AbstractControl, FormControl, FormGroup } from '@angular/forms';
import { type Field, withoutNull } from '../../engine';
import { type Dictionary, isPlain } from '../../support';
import { type FormModel, isBlankValue } from '../form-model';
import { type FormSource, hasParts, readForm, type Reading } from '../read-form';
import { noteValue, startedAbsent, startedMissing } from './absence';
import { dateReaders } from './build-controls';
import { childrenOf } from './control-tree';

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

/** Groups and arrays always exist, so whether a field's stands for no value depends on how it began. */
function isLeftOut(control: AbstractControl, field?: Field): boolean {
  if (field?.type.kind === 'array') {
    return !childrenOf(control)?.length && startedAbsent(control);
  }
  return startedAbsent(control) ? isAsBuilt(control) : isEmpty(control);
}

/** The value of a group or array that the application built for a record, tuple or union. Its blanks stay as they are. */
const RAW_VALUE: FormSource<unknown> = {
  partsOf: (value, type) =>
    hasParts(value, type) && (Array.isArray(value) || isPlain(value)) ? (value as Dictionary) : undefined,
  entryOf: (value) => value,
  isBlank: () => false,
  isLeftOut: () => false,
};

/** What a reactive form holds, as input for a load by property name. It follows the controls as they are now. */
export function readControls(
  root: AbstractControl,
  { model, options }: FormModel,
  visit?: Reading<AbstractControl>['visit'],
): unknown {
  const source: FormSource<AbstractControl> = {
    partsOf(control, type) {
      const { kind } = withoutNull(type);
      return kind === 'model' || kind === 'array' ? (control as FormGroup).controls : undefined;
    },
    entryOf(control, type) {
      if ('controls' in control) {
        return readForm(control.getRawValue(), type, { source: RAW_VALUE, options });
      }
      noteValue(control);
      return entryOf(control);
    },
    isBlank: (control) => !('controls' in control) && isEmpty(control),
    isLeftOut,
    isStillMissing: startedMissing,
  };
  return readForm(root, model, { source, options, visit });
}
