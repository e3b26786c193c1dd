import type { Dictionary } from '../../support';
import { DefinitionError } from '../errors/definition-error';
import { ModelError } from '../errors/model-error';
import { fail, replayFaults } from './faults';
import { withinDepth } from './limits';
import { issuesOf } from './render';
import type { Failed, Run } from './run';
import { worded } from './wording';

const PLATFORM_ERRORS = ['TypeError', 'SyntaxError', 'RangeError', 'ReferenceError', 'URIError'];
const FAULTS = Symbol.for('modelith.faults.v1');

/** The error for a failed run. It keeps the faults, so that a load whose maker throws it can extend their paths. */
export const errorOf = (run: Run): ModelError =>
  Object.defineProperty(new ModelError(issuesOf(run)), FAULTS, { value: run.faults });

/** Turns what a user's function threw into faults at the current value. */
export function failThrown(run: Run, error: unknown): Failed {
  if (error instanceof DefinitionError) {
    throw error;
  }
  const { name, message, [FAULTS]: faults } = Object(error) as Dictionary;
  if (faults) {
    return replayFaults(run, faults);
  }
  // The platform's own errors quote the rejected value, or speak of code that the sender cannot see.
  const isMeant = message && !PLATFORM_ERRORS.includes(name);
  return fail(
    run,
    'type',
    isMeant
      ? worded('type.refused', `is not valid: ${message}`, { reason: message })
      : worded('type.invalid', 'is not valid'),
  );
}

/** Calls a user's conversion, and reports what it throws. */
export function attempt(convert: (input: any) => unknown, input: unknown, run: Run, depth: number): unknown {
  try {
    return withinDepth(run, depth || 1, () => convert(input));
  } catch (error) {
    return failThrown(run, error);
  }
}
