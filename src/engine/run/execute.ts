import type { Dictionary } from '../../support';
import { DEFAULT_LIMITS } from '../config/state';
import { type Issue, messagesOf } from '../errors/model-error';
import { fail, takeFaults } from './faults';
import { issuesOf } from './render';
import { type Run, startRun, type Step } from './run';
import { errorOf } from './thrown';
import { worded } from './wording';

/** What the `try` calls return. */
export type Result<T> = { ok: true; value: T } | { ok: false; errors: string[]; issues: Issue[] };

function failOverflow(error: unknown, run: Run): unknown {
  const { name, message } = Object(error);
  // No regular expression here: V8 aborts the process if it must compile one with no stack left.
  const overflowed = name === 'InternalError' || (name === 'RangeError' && message.includes('stack'));
  // Within the default depth the stack is ample, so an overflow there is the fault of a callback.
  if (!overflowed || run.maxDepth <= DEFAULT_LIMITS.maxDepth) {
    throw error;
  }
  takeFaults(run, 0);
  return fail(run, 'limit', worded('limit.stack', 'is nested too deeply for the call stack'), {
    maxDepth: run.maxDepth,
  });
}

/** Runs a step on a call's root value. */
export function execute(step: Step, value: unknown, run: Run, target?: Dictionary): any {
  try {
    return step(value, run, 0, target);
  } catch (error) {
    return failOverflow(error, run);
  }
}

/** The value of a finished run, or its `ModelError`. */
export function valueOrThrow<T>(value: T, run: Run): T {
  if (run.count) {
    throw errorOf(run);
  }
  return value;
}

/** Runs a step as a call of its own, and returns its value or throws its `ModelError`. */
export const perform = (step: Step, value: unknown, run: Run = startRun()): any =>
  valueOrThrow(execute(step, value, run), run);

/** A finished run as a result. */
export function resultOf<T>(value: T, run: Run): Result<T> {
  if (!run.count) {
    return { ok: true, value };
  }
  const issues = issuesOf(run);
  return { ok: false, errors: messagesOf(issues), issues };
}
