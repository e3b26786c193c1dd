import type { AbstractControl, ValidationErrors } from '@angular/forms';
import { messagesOf } from '../errors/model-error';
import { issuesOf } from '../errors/render';
import type { Fault, Run } from '../errors/run';
import { settlePending } from '../operations/shared/execute';
import { childOf, childrenOf, isBlank } from './read-controls';

/**
 * Finds the deepest control on a fault's path. The fault comes back with its path cut to that control's field, as
 * a message under an input needs no more: "City is required".
 */
export function placeFault(root: AbstractControl, fault: Fault): [AbstractControl, Fault] {
  let control = root;
  let { path } = fault;
  for (let level = path; level; level = level.next) {
    const { at } = level;
    const child = childOf(control, typeof at === 'object' ? at.key : at);
    if (!child) {
      break;
    }
    control = child;
    if (typeof at === 'object') {
      path = level;
    }
  }
  // An array cannot leave an item out, so a blank one was loaded as null.
  const isMissing = fault.code === 'type' && !childrenOf(control) && isBlank(control);
  return [control, { ...fault, path, ...(isMissing && { code: 'required', text: 'is required', params: undefined }) }];
}

/** Faults as Angular's errors: the first issue of each code, and every message under `messages`. */
export function errorsFrom(faults: Fault[], run: Run): ValidationErrors | null {
  if (!faults.length) {
    return null;
  }
  const issues = issuesOf({ ...run, faults });
  const errors: ValidationErrors = {};
  for (const { code, params, message } of issues) {
    errors[code] ??= { ...params, message };
  }
  return { ...errors, messages: messagesOf(issues) };
}

/** Runs the async rules that these faults hold places for. */
export async function asyncErrorsFrom(pending: Fault[], run: Run): Promise<ValidationErrors | null> {
  const own = { ...run, faults: pending, count: pending.length };
  await settlePending(own);
  return errorsFrom(own.faults, own);
}
