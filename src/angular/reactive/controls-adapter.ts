import type { AbstractControl, FormGroup } from '@angular/forms';
import { misdeclared } from '../../engine';
import type { FormAdapter, Snapshot } from '../form-adapter';
import { controlsTarget } from './apply-to-controls';
import { announceStatus } from './control-errors';
import { controlsIn } from './control-tree';
import { recheck } from './form-check';
import type { ModelFormGroup } from './form-group-of';
import { refusedValues } from './read-controls';

function snapshotOf(control: AbstractControl): Snapshot {
  const { controls } = control as FormGroup;
  if (!controls) {
    return { identity: control, value: control.value };
  }
  const parts = new Map(Object.entries(controls).map(([key, child]) => [key, snapshotOf(child)]));
  return { identity: control, parts, isList: Array.isArray(controls) };
}

/** What `submitModel` needs of a reactive form. */
export function controlsAdapter(form: object): FormAdapter {
  const root = form as ModelFormGroup<object>;
  if (!root?.toModel) {
    misdeclared('submitModel takes a form from formGroupOf, or a signal form that validateModel checks');
  }
  return {
    ...controlsTarget(root),
    markAllAsTouched: () => root.markAllAsTouched(),
    recheck() {
      recheck(root);
      announceStatus(root);
    },
    // A group with an error of its own is invalid, and not pending, while a control inside it waits.
    isPending: () => controlsIn(root).some((control) => control.pending),
    isInvalid: () => root.invalid,
    toModel() {
      // A form that is disabled whole is only locked while it is sent, and withdraws no entry.
      if (root.disabled) {
        controlsIn(root).forEach((control) => refusedValues.delete(control));
      }
      return root.toModel();
    },
    snapshot: () => snapshotOf(root),
    markAsDirty: () => root.markAsDirty(),
    markAsPristine: () => root.markAsPristine(),
  };
}
