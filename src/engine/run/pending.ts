import { isSpent } from './faults';
import type { Fault, Path, Run } from './run';

const joined = (outer: Path | undefined, inner: Path | undefined): Path | undefined =>
  outer ? { at: outer.at, next: joined(outer.next, inner) } : inner;

const under = ({ path }: Fault, faults: Fault[]): Fault[] =>
  faults.map((fault) => ({ ...fault, path: joined(path, fault.path) }));

/** The faults that one stands for, each with its whole path. */
export const unbundled = (fault: Fault): Fault[] =>
  fault.bundle ? under(fault, fault.bundle.flatMap(unbundled)) : [fault];

/** The faults that an async rule finds, in the place that was held for them. Any other fault gives itself. */
export async function awaitFault(fault: Fault): Promise<Fault[]> {
  if (!fault.pending) {
    return [fault];
  }
  if (fault.bundle) {
    return under(fault, (await Promise.all(fault.bundle.map(awaitFault))).flat());
  }
  const messages = await fault.pending();
  return messages.map((text) => ({ ...fault, text, pending: undefined }));
}

/** Runs the async rules that a run queued. They are dropped if it has more faults already than it reports. */
export async function awaitPending(run: Run): Promise<void> {
  const faults = isSpent(run) ? run.faults.filter((fault) => !fault.pending) : run.faults;
  const found = await Promise.all(faults.map(awaitFault));
  run.faults = found.flat();
  run.count = run.faults.length;
}
