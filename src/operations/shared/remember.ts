import { addFault, FAILED, type Run, type Step } from '../../errors/run';
import { cached } from '../../support/state';
import { isObject } from '../../support/values';

/**
 * Runs a step once for each object and replays its faults after that, which keeps nested unions and shared objects
 * linear. With `allowsCycles`, an object that is met inside itself passes.
 */
export function remember(step: Step, value: unknown, run: Run, depth: number, allowsCycles?: boolean): unknown {
  if (!isObject(value)) {
    return step(value, run, depth);
  }
  if (run.count > run.budget) {
    return FAILED;
  }
  const results = cached((run.memo ??= new Map()), step, () => new Map());
  const known = results.get(value);
  if (known?.faults) {
    for (const fault of known.faults) {
      addFault(run, { ...fault });
    }
    return known.result;
  }
  if (known && allowsCycles) {
    return value;
  }
  const mark = run.count;
  const entry = { result: value as unknown, faults: undefined as Run['faults'] | undefined };
  results.set(value, entry);
  entry.result = step(value, run, depth);
  entry.faults = run.faults.slice(mark).map((fault) => ({ ...fault }));
  return entry.result;
}
