import { FAILED, isBlocked, type Run } from './run';

/** How deep the calls that are waiting for a user's function stand, added up. */
let outerDepth = 0;

/**
 * Runs a user's function that usually calls the library again, as `(item) => new Node(item)` does. That call counts
 * its depth from 0, so without this sum no `maxDepth` would end the recursion before the stack does.
 */
export function withinDepth<T>(run: Run, depth: number, call: () => T): T | typeof FAILED {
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
