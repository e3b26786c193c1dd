import type { Dictionary } from '../support/values';
import { DefinitionError } from './definition-error';
import { ModelError } from './model-error';
import { issuesOf } from './render';
import { addFault, fail, FAILED, type Failed, type Fault, type Run } from './run';

const FAULTS = Symbol.for('modelith.faults.v1');

/** The error for a failed run. It keeps the faults, so that a load whose maker throws it can extend their paths. */
export const errorOf = (run: Run): ModelError =>
  Object.defineProperty(new ModelError(issuesOf(run)), FAULTS, { value: run.faults });

/** Turns what a maker or a custom type threw into faults at the current value. */
export function failThrown(run: Run, error: unknown): Failed {
  if (error instanceof DefinitionError) throw error;
  const { name, message, [FAULTS]: faults } = Object(error) as Dictionary;
  for (const fault of (faults ?? []) as Fault[]) addFault(run, { ...fault });
  if (faults) return FAILED;
  // The platform's own errors quote the rejected value, or speak of code that the sender cannot see.
  const isMeant = message && !/^(Type|Syntax|Range|Reference|URI)Error$/.test(name);
  return fail(run, 'type', isMeant ? `is not valid: ${message}` : 'is not valid');
}
