import { linkedSignal, type WritableSignal } from '@angular/core';
import { withoutNull } from '../../engine';
import { cached } from '../../support';
import { type FormIssue, unreadDateIssue } from '../form-issues';
import type { FormModel } from '../form-model';
import type { Place } from '../read-form';
import type { FormField } from './field-tree';
import { isBlankEntry } from './read-draft';

// An input whose text is no date gives its field a blank, which would be saved as null. Angular 22 notices that itself,
// and Angular 21 does not.

type Binding = ReturnType<ReturnType<FormField>['formFieldBindings']>[number];

const watched = new WeakSet<Binding>();

/** Whether a field's datepicker shows text that it could not read. A new value ends that. */
const unread = new WeakMap<FormField, WritableSignal<boolean>>();

function unreadOf(field: FormField): WritableSignal<boolean> {
  return cached(unread, field, () => linkedSignal({ source: field().controlValue, computation: () => false }));
}

function watch(binding: Binding): void {
  const input = binding.element as HTMLInputElement;
  const hasOwnError = (): boolean => binding.errors().some((error) => 'formField' in error);
  // A date input fires no event between empty and half-typed, since its value is '' in both.
  const catchUp = (): void => {
    if (input.validity.badInput !== hasOwnError()) {
      input.dispatchEvent(new Event('input', { bubbles: true }));
    }
  };
  const noteUnreadText = (): void => {
    const state = binding.state();
    const isUnread = isBlankEntry(state.controlValue()) && !isBlankEntry(input.value);
    unreadOf(state.fieldTree as FormField).set(isUnread && !hasOwnError());
  };
  if (input.type === 'text') {
    input.addEventListener('input', noteUnreadText);
  } else if (input.type?.startsWith('date')) {
    ['keydown', 'keyup', 'blur'].forEach((name) => input.addEventListener(name, catchUp));
  }
}

/** Watches the inputs of a date or day, and gives the issue if one shows text that it could not read. */
export function unreadDateOf(field: FormField, place: Place | undefined, form: FormModel): FormIssue[] | undefined {
  const kind = place && withoutNull(place.type).kind;
  if (kind !== 'date' && kind !== 'day') {
    return undefined;
  }
  for (const binding of field().formFieldBindings()) {
    if (!watched.has(binding)) {
      watched.add(binding);
      watch(binding);
    }
  }
  return unreadOf(field)() ? [unreadDateIssue(place?.field, form)] : undefined;
}
