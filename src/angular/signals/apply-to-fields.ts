import { linkedSignal, untracked, type WritableSignal } from '@angular/core';
import { cached, type Issue, misdeclared } from '../../engine/index';
import { issueOfReport } from '../form-issues';
import type { FormModel } from '../form-model';
import { placeReport } from '../placement';
import { FIELD_TREE, type FormField } from './field-tree';

/** The class behind each field that `validateModel` has checked. */
export const fieldModels = new WeakMap<FormField, FormModel>();

const applied = new WeakMap<FormField, WritableSignal<Issue[]>>();

/** The fields of each form that were last given issues. */
const lastReported = new WeakMap<FormField, FormField[]>();

/** The issues from outside that hold for a field. They go when its value changes. */
export function appliedIssuesOf(field: FormField): WritableSignal<Issue[]> {
  return cached(applied, field, () => linkedSignal({ source: field().value, computation: (): Issue[] => [] }));
}

function isInForm(field: FormField): boolean {
  try {
    field().value();
    return true;
  } catch {
    // Angular has no other way to tell that a row was removed.
    return false;
  }
}

function modelOf(root: FormField): FormModel {
  // Validation is lazy, so `validateModel` may not have met this form yet.
  root().errors();
  return fieldModels.get(root) ?? misdeclared('applyIssues takes a signal form that validateModel checks');
}

/** Puts reported issues on the fields of a signal form, in place of those that were reported before. */
export function applyToFields(root: FormField, reported: Issue[]): void {
  untracked(() => {
    const { model, options } = modelOf(root);
    for (const field of lastReported.get(root)?.filter(isInForm) ?? []) {
      appliedIssuesOf(field).set([]);
    }
    const placed = reported.map((issue) => placeReport(root, issueOfReport(issue, model, options), FIELD_TREE));
    for (const [field, issue] of placed) {
      appliedIssuesOf(field).update((issues) => [...issues, issue]);
      field().markAsTouched();
    }
    const fields = placed.map(([field]) => field);
    lastReported.set(root, fields);
  });
}
