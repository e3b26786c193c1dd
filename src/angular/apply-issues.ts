import type { AbstractControl } from '@angular/forms';
import type { FieldTree } from '@angular/forms/signals';
import type { Issue } from '../engine';
import { type Dictionary, isObject, isString } from '../support';
import { signalAdapterOf } from './form-adapter';
import { controlsTarget } from './reactive/apply-to-controls';

/** The statuses with which a server refuses the data, so that sending it again unchanged cannot help. */
const REFUSALS: unknown[] = [400, 422];

/** Reads an issue from outside. A Standard Schema's has no code, and may wrap each key of its path. */
function issueOf(reported: Dictionary): Issue {
  const { path, code, message, params } = reported;
  const segments: any[] = Array.isArray(path) ? path : [];
  return {
    path: segments.map((segment) => segment?.key ?? segment),
    code: isString(code) ? code : 'custom',
    message,
    params: isObject(params) ? params : {},
  };
}

function issuesIn(list: unknown): Issue[] {
  const items: any[] = Array.isArray(list) ? list : [];
  return items.filter((item) => isString(item?.message)).map(issueOf);
}

/** The issues of a list, a `ModelError` or an `HttpErrorResponse`, whose body is under `error`. */
export function reportedIssues(failure: any): Issue[] {
  const issues = issuesIn(failure?.issues ?? failure?.error?.issues ?? failure);
  if (issues.length || !REFUSALS.includes(failure?.status)) {
    return issues;
  }
  // Nest's own refusals have only messages.
  const messages = [failure.error?.message].flat();
  return issuesIn(messages.map((message) => ({ message })));
}

/**
 * Shows the issues of an `HttpErrorResponse`, a `ModelError` or a list, each on its control until that changes.
 * Returns false, and leaves the form alone, for a failure that holds none, such as a lost connection.
 */
export function applyIssues(form: AbstractControl | FieldTree<unknown>, error: unknown): boolean {
  const issues = reportedIssues(error);
  if (!issues.length) {
    return false;
  }
  const target = typeof form === 'function' ? signalAdapterOf('applyIssues', form) : controlsTarget(form);
  target.show(issues.map(target.read));
  return true;
}
