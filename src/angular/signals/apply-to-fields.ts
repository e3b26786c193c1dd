import { linkedSignal, untracked, type WritableSignal } from '@angular/core';
import type { Issue } from '../../engine';
import { cached } from '../../support';
import type { FormIssue } from '../form-issues';
import { placeReport } from '../placement';
import { FIELD_TREE, fieldsIn, type FormField, touch } from './field-tree';

const applied = new WeakMap<FormField, WritableSignal<Issue[]>>();

/** What ends the issues from outside. */
interface Standing {
  value: unknown;
  isTouched: boolean;
  isSkipped: boolean;
}

function isReset(before: Standing, now: Standing): boolean {
  // Angular tells of a reset in no other way. A field that is disabled or hidden does not count as touched either.
  return before.isTouched && !now.isTouched && !now.isSkipped;
}

/** The issues from outside that hold for a field. They go when its value changes, or it is reset. */
export function appliedIssuesOf(field: FormField): WritableSignal<Issue[]> {
  return cached(applied, field, () =>
    linkedSignal<Standing, Issue[]>({
      source: () => ({ value: field().value(), isTouched: field().touched(), isSkipped: FIELD_TREE.isSkipped(field) }),
      computation(now, before) {
        const holds = before && Object.is(before.source.value, now.value) && !isReset(before.source, now);
        return holds ? before.value : [];
      },
    }),
  );
}

/** Puts reported issues on the fields of a signal form, in place of those that were reported before. */
export function applyToFields(root: FormField, reported: FormIssue[]): void {
  untracked(() => {
    for (const field of fieldsIn(root)) {
      applied.get(field)?.set([]);
    }
    for (const [field, issue] of reported.map((each) => placeReport(root, each, FIELD_TREE))) {
      touch(field);
      appliedIssuesOf(field).update((issues) => [...issues, issue]);
    }
  });
}
