import type { Issue } from '../errors/model-error';
import { awaitFault } from './pending';
import { issueOf, keysOf, ownMessageOf } from './render';
import type { Fault, Path, Run } from './run';

/** One thing that a load found, or an async rule that has yet to run. */
export interface Finding {
  path: Issue['path'];
  code: string;
  /** Whether it only holds the place of an async rule. */
  isPending: boolean;
  /** The issue as `load` words it: "Lines[2].Sku is required". */
  issue(): Issue;
  /** The issue as it reads beside its own field: "Sku is required". */
  localIssue(): Issue;
  /** The words of a message that the user wrote, with no label added. */
  ownMessage: string | undefined;
  /** Runs the async rule, and gives what it found. A finding that is not pending gives itself. */
  settle(): Promise<Finding[]>;
}

/** The end of a path, from its last field on. */
function fromLastField(path: Path | undefined): Path | undefined {
  let last = path;
  for (let level = path; level; level = level.next) {
    if (typeof level.at === 'object') {
      last = level;
    }
  }
  return last;
}

/** A fault as code outside the engine sees it. */
export const findingOf = (fault: Fault, run: Run): Finding => ({
  path: keysOf(fault.path),
  code: fault.code,
  isPending: !!fault.pending,
  issue: () => issueOf(fault, run),
  localIssue: () => issueOf(fault, run, { path: fromLastField(fault.path) }),
  ownMessage: fault.writtenFor === undefined ? undefined : ownMessageOf(fault, run),
  settle: async () => (await awaitFault(fault)).map((found) => findingOf(found, run)),
});
