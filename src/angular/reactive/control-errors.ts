import type { AbstractControl, ValidationErrors } from '@angular/forms';
import type { Issue } from '../../engine';
import { controlsIn, isSame } from './control-tree';

/** What `applyIssues` put on a control, and the entries that it was about. */
interface Applied {
  issues: Issue[];
  entries: unknown[];
}

const applied = new WeakMap<AbstractControl, Applied>();

/** The latest run of each control's async rules. */
export const settling = new WeakMap<AbstractControl, Promise<unknown>>();

function entriesOf(control: AbstractControl): unknown[] {
  // A container makes a new value each time that it is validated, so it stands for itself.
  return controlsIn(control).map((each) => ('controls' in each ? each : each.value));
}

/** Keeps issues from outside for a control, until it changes or is reset. */
export function keepApplied(control: AbstractControl, issues: Issue[]): void {
  applied.set(control, { issues, entries: entriesOf(control) });
  // A template shows errors once a control is touched. A reset undoes that, and so ends them even with no new value.
  control.markAsTouched();
}

/** Drops a control's issues from outside, and returns whether it had some. */
export function dropApplied(control: AbstractControl): boolean {
  return applied.delete(control);
}

/** The issues from outside that still hold for a control. */
export function appliedIssuesOf(control: AbstractControl): Issue[] {
  const kept = applied.get(control);
  if (kept && control.touched && isSame(kept.entries, entriesOf(control))) {
    return kept.issues;
  }
  dropApplied(control);
  return [];
}

/** Issues as Angular's errors: the first issue of each code, and every message under `messages`. */
export function errorsFrom(issues: Issue[]): ValidationErrors | null {
  if (!issues.length) {
    return null;
  }
  const errors = new Map<string, object>();
  for (const { code, params, message } of issues) {
    if (!errors.has(code)) {
      errors.set(code, { ...params, message });
    }
  }
  return { ...Object.fromEntries(errors), messages: issues.map(({ message }) => message) };
}

/** Tells listeners about a control that was validated in silence: its status events fire, and no value event. */
export function announceStatus(control: AbstractControl): void {
  control.setErrors(control.errors);
  // An async rule that was started in silence answers in silence too.
  for (let each: AbstractControl | null = control; each; each = each.parent) {
    const waiting = each;
    if (waiting.pending) {
      void settling.get(waiting)?.then(() => waiting.setErrors(waiting.errors));
    }
  }
}
