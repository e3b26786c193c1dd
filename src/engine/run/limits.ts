import { fail } from './faults';
import { type Failed, FAILED, limitOf, type Run } from './run';
import { counted, worded } from './wording';

/** Reports nesting past `maxDepth`. */
export const failDepth = (run: Run): Failed =>
  fail(run, 'limit', worded('limit.depth', `is nested more than ${counted(run.maxDepth, 'level')} deep`), {
    maxDepth: run.maxDepth,
  });

/** Reports a number past `maxDigits`. */
export function failDigits(run: Run, maxDigits = limitOf(run, 'maxDigits')): Failed {
  return fail(run, 'limit', worded('limit.digits', `has more than ${counted(maxDigits, 'digit')}`), { maxDigits });
}

/** Whether a bigint is past `maxDigits`. */
export const hasTooManyDigits = (value: bigint, run: Run): boolean =>
  `${value < 0n ? -value : value}`.length > limitOf(run, 'maxDigits');

/** Reports input past `maxBytes`. */
export function failSize(run: Run): Failed {
  const maxBytes = limitOf(run, 'maxBytes');
  return fail(run, 'limit', worded('limit.bytes', `is larger than ${counted(maxBytes, 'byte')}`), { maxBytes });
}

/** Whether a container must not be entered: the budget is spent, or it lies too deep, which is reported. */
export function isBlocked(run: Run, depth: number): boolean {
  if (run.count > run.budget) {
    return true;
  }
  if (depth < run.maxDepth) {
    return false;
  }
  failDepth(run);
  return true;
}

/** How deep the calls that are waiting for a user's function stand, added up. */
let outerDepth = 0;

/**
 * Runs a user's function that usually calls the library again, as `(item) => new Node(item)` does. That call counts
 * its depth from 0, so without this sum no `maxDepth` would end the recursion before the stack does.
 */
export function withinDepth<T>(run: Run, depth: number, call: () => T): T | Failed {
  if (outerDepth && isBlocked(run, outerDepth + depth)) {
    return FAILED;
  }
  outerDepth += depth;
  try {
    return call();
  } finally {
    outerDepth -= depth;
  }
}
