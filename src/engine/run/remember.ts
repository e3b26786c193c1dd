import { cached, isObject } from '../../support';
import { isSpent, replayFaults } from './faults';
import { FAILED, type Outcome, type Run, type Step } from './run';

/**
 * Runs a step once for each object and replays its faults after that, which keeps nested unions and shared objects
 * linear. With `allowsCycles`, an object that is met inside itself passes.
 */
export function remember(step: Step, value: unknown, run: Run, depth: number, allowsCycles?: boolean): unknown {
  if (!isObject(value)) {
    return step(value, run, depth);
  }
  if (isSpent(run)) {
    return FAILED;
  }
  run.memo ??= new Map();
  const outcomes = cached(run.memo, step, () => new Map());
  const known = outcomes.get(value);
  if (known?.faults) {
    replayFaults(run, known.faults);
    return known.result;
  }
  if (known && allowsCycles) {
    return value;
  }

  const mark = run.count;
  const outcome: Outcome = { result: value, faults: undefined };
  outcomes.set(value, outcome);
  outcome.result = step(value, run, depth);
  outcome.faults = run.faults.slice(mark).map((fault) => ({ ...fault }));
  return outcome.result;
}

/** A step that checks each object once, and passes one that it meets inside itself. */
export const checkingOnce =
  (step: Step): Step =>
  (value, run, depth) =>
    remember(step, value, run, depth, true);
