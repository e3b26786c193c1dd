import { type Issue, messagesOf } from '../../errors/model-error';
import { issuesOf } from '../../errors/render';
import { fail, FAILED, type Run, type Step, takeFaults } from '../../errors/run';
import { errorOf } from '../../errors/thrown';
import { DEFAULT_LIMITS } from '../../support/state';
import type { Dictionary } from '../../support/values';

/** What the `try` calls return. */
export type Result<T> = { ok: true; value: T } | { ok: false; errors: string[]; issues: Issue[] };

function failOverflow(error: unknown, run: Run): unknown {
  // Within the default depth the stack is ample, so an overflow there is the fault of a callback.
  const { name, message } = Object(error);
  // No regular expression here: V8 aborts the process if it must compile one with no stack left.
  const overflowed = name === 'InternalError' || (name === 'RangeError' && message.includes('stack'));
  if (!overflowed || run.maxDepth <= DEFAULT_LIMITS.maxDepth) {
    throw error;
  }
  takeFaults(run, 0);
  return fail(run, 'limit', 'is nested too deeply for the call stack', { maxDepth: run.maxDepth });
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

/** Runs a step, and returns its value or throws its `ModelError`. */
export const perform = (step: Step, value: unknown, run: Run, target?: Dictionary): any =>
  valueOrThrow(execute(step, value, run, target), run);

/** A finished run as a result. */
export function resultOf<T>(value: T, run: Run): Result<T> {
  if (!run.count) {
    return { ok: true, value };
  }
  const issues = issuesOf(run);
  return { ok: false, errors: messagesOf(issues), issues };
}

/** Awaits the async rules that a run queued, and puts their faults in the places that were held for them. */
export async function settlePending(run: Run): Promise<void> {
  const isSpent = run.count > run.budget;
  const settled = await Promise.all(
    run.faults.map(async (fault) => {
      if (!fault.pending) {
        return [fault];
      }
      return isSpent ? [] : (await fault.pending()).map((text) => ({ ...fault, text, pending: undefined }));
    }),
  );
  run.faults = settled.flat();
  run.count = run.faults.length;
}

/** Applies `next` to a step's result, unless that is a failure. */
export const unlessFailed = <T>(result: any, next: (result: any) => T): T | typeof FAILED =>
  result === FAILED ? FAILED : next(result);
