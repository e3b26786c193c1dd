import { isSpent } from './faults';
import { type Fault, limitOf, type Path, type Run } from './run';

const joined = (outer: Path | undefined, inner: Path | undefined): Path | undefined =>
  outer ? { at: outer.at, next: joined(outer.next, inner) } : inner;

const under = ({ path }: Fault, faults: Fault[]): Fault[] =>
  faults.map((fault) => ({ ...fault, path: joined(path, fault.path) }));

/** The faults that one stands for, each with its whole path. */
export const unbundled = (fault: Fault): Fault[] =>
  fault.bundle ? under(fault, fault.bundle.flatMap(unbundled)) : [fault];

/** The faults that an async rule finds, in the place that was held for them. Any other fault gives itself. */
export async function awaitFault(fault: Fault, most = Infinity): Promise<Fault[]> {
  if (!fault.pending) {
    return [fault];
  }
  if (fault.bundle) {
    return under(fault, await awaitAll(fault.bundle, most));
  }
  const failures = await fault.pending();
  return failures.map((failure) => ({ ...fault, ...failure, pending: undefined }));
}

async function awaitAll(faults: Fault[], most: number): Promise<Fault[]> {
  const found = await Promise.all(faults.map((fault) => awaitFault(fault, most)));
  return found.flat().slice(0, most);
}

/** Runs the async rules that a run queued. They are dropped if it has more faults already than it reports. */
export async function awaitPending(run: Run): Promise<void> {
  const faults = isSpent(run) ? run.faults.filter((fault) => !fault.pending) : run.faults;
  // One more than is reported shows that some were left out.
  run.faults = await awaitAll(faults, limitOf(run, 'maxErrors') + 1);
  run.count = run.faults.length;
}
