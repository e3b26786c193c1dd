import { isSpent } from './faults';
import type { Fault, Run } from './run';

/** The faults that an async rule finds, in the place that was held for them. Any other fault gives itself. */
export async function awaitFault(fault: Fault): Promise<Fault[]> {
  if (!fault.pending) {
    return [fault];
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
