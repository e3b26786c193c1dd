import { signal, type WritableSignal } from '@angular/core';
import { submit } from '@angular/forms/signals';
import { cached } from '../../support';
import type { FormAdapter, Snapshot } from '../form-adapter';
import { issueOfReport } from '../form-issues';
import type { FormModel } from '../form-model';
import { instanceFrom } from '../placement';
import { applyToFields } from './apply-to-fields';
import { FIELD_TREE, fieldsIn, type FormField, partsOf, touch } from './field-tree';
import { retryLookUps } from './look-ups';
import { readDraft } from './read-draft';

const rechecks = new WeakMap<FormField, WritableSignal<number>>();

/** Counts how often a form was asked to run its rules again, although no value had changed. */
export function rechecksOf(root: FormField): WritableSignal<number> {
  return cached(rechecks, root, () => signal(0));
}

function snapshotOf(field: FormField): Snapshot {
  // This has what was typed, also while a debounce keeps it from the form's value.
  const value = field().controlValue();
  // Angular moves the field of a row along with it only if the row is an object. Any other is known by its value.
  if (!FIELD_TREE.isContainer(field)) {
    return { identity: value, value };
  }
  const parts = new Map(partsOf(field).map(([key, child]) => [key, snapshotOf(child)]));
  const isList = Array.isArray(value);
  return { identity: isList ? value : field, parts, isList };
}

function isRemoved(field: FormField): boolean {
  try {
    field().value();
    return false;
  } catch {
    // Angular has no other way to tell.
    return true;
  }
}

/** What `applyIssues` and `submitModel` need of a signal form. */
export function fieldsAdapter(root: FormField, form: FormModel): FormAdapter {
  // Angular 21 touches one field at a time, and calls a form pending only for the fields directly inside it.
  const markAllAsTouched = (): void => fieldsIn(root).forEach((field) => touch(field));
  return {
    read: (issue) => issueOfReport(issue, form.model, form.options),
    show: (issues) => applyToFields(root, issues),
    markAllAsTouched,
    recheck() {
      rechecksOf(root).update((count) => count + 1);
      retryLookUps(root);
    },
    isPending: () => fieldsIn(root).some((field) => field().pending()),
    isInvalid: () => root().invalid(),
    isRemoved: () => isRemoved(root),
    toModel: () => instanceFrom(readDraft(root().value(), form, {}), form),
    snapshot: () => snapshotOf(root),
    // Only Angular's own `submit` can set `submitting()`.
    markAsSending: (answer) => submit(root, { action: async () => void (await answer), ignoreValidators: 'all' }),
    markAsDirty: () => root().markAsDirty(),
    markAsPristine() {
      root().reset();
      markAllAsTouched();
    },
  };
}
