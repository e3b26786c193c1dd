import { untracked } from '@angular/core';
import type { FieldTree } from '@angular/forms/signals';
import { type Issue, misdeclared } from '../engine';
import type { FormIssue } from './form-issues';

/** A form that issues from outside can be put on. */
export interface ReportTarget {
  /** Gives a reported issue the form's names and words. */
  read(issue: Issue): FormIssue;
  /** Puts issues on their controls, in place of those that were reported before. */
  show(issues: FormIssue[]): void;
}

/** What a control or field held at one moment. */
export interface Snapshot {
  /** What tells it from the other rows of its list, wherever it moves. */
  identity: unknown;
  /** Only what has no parts has one. */
  value?: unknown;
  parts?: Map<string, Snapshot>;
  isList?: boolean;
}

/** All that `submitModel` needs of either kind of form. */
export interface FormAdapter extends ReportTarget {
  markAllAsTouched(): void;
  /** Runs the rules again, since they may read the clock or other outside state, and the async rules that threw. */
  recheck(): void;
  isPending(): boolean;
  isInvalid(): boolean;
  /** Whether the form was a row of a larger one, and has been removed. */
  isRemoved?(): boolean;
  toModel(): unknown;
  snapshot(): Snapshot;
  /** Tells the form that it is being sent, until the answer is there. */
  markAsSending?(answer: Promise<unknown>): Promise<unknown>;
  markAsDirty(): void;
  markAsPristine(): void;
}

/** The forms that `validateModel` has checked. It fills this itself, so a bundle without it has no code for them. */
export const signalForms = new WeakMap<FieldTree<unknown>, FormAdapter>();

/** The adapter of a signal form. `caller` is the function to name if it has none. */
export function signalAdapterOf(caller: string, form: FieldTree<unknown>): FormAdapter {
  // Signals are lazy, so `validateModel` may not have met this form yet. Even a disabled form is asked for this one.
  untracked(() => form().required());
  return signalForms.get(form) ?? misdeclared(`${caller} takes a signal form that validateModel checks`);
}
