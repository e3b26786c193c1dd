import { FAILED, failType, isBlocked, locate, type Run, type Segment, type Step } from '../../errors/run';
import type { Plan } from '../../schema/schema';
import { type Dictionary, put } from '../../support/values';

/** Runs a step on something inside the current value, and gives its faults that segment. */
export function stepInto(step: Step, value: unknown, run: Run, depth: number, at: Segment): any {
  const mark = run.count;
  const result = step(value, run, depth + 1);
  if (run.count !== mark) {
    locate(run, mark, at);
  }
  return result;
}

/** Runs one step on each item, or one step for each position. Faults are located by index, or by `segmentOf`. */
export function mapItems(
  steps: Step | Step[],
  items: readonly any[],
  run: Run,
  depth: number,
  segmentOf?: (item: any, index: number) => Segment,
): any {
  if (isBlocked(run, depth)) {
    return FAILED;
  }
  const results = new Array(items.length);
  let failed = false;
  for (let index = 0; index < items.length; index++) {
    const mark = run.count;
    const result = (typeof steps === 'function' ? steps : steps[index])(items[index], run, depth + 1);
    results[index] = result;
    if (run.count === mark) {
      continue;
    }
    locate(run, mark, segmentOf ? segmentOf(items[index], index) : index);
    if (run.count > run.budget) {
      return FAILED;
    }
    failed ||= result === FAILED;
  }
  return failed ? FAILED : results;
}

/** Runs a step on each value of an object, and returns a plain object with the same keys. */
export function mapValues(step: Step, source: Dictionary, run: Run, depth: number, keepUndefined?: boolean): any {
  if (isBlocked(run, depth)) {
    return FAILED;
  }
  const results: Dictionary = {};
  let failed = false;
  for (const key of Object.keys(source)) {
    const value = source[key];
    if (value === undefined && !keepUndefined) {
      continue;
    }
    const result = stepInto(step, value, run, depth, key);
    if (run.count > run.budget) {
      return FAILED;
    }
    failed ||= result === FAILED;
    put(results, key, result);
  }
  return failed ? FAILED : results;
}

/** Where a pair stands in a path: its key if a path can hold that, and else its index. */
export const entrySegment = (entry: unknown, index: number): Segment => {
  const key = Array.isArray(entry) && entry.length === 2 ? entry[0] : undefined;
  return typeof key === 'string' || typeof key === 'number' ? key : index;
};

/** Runs two steps on each `[key, value]` pair. Faults are located by key where a path can hold it. */
export function mapPairs(keyStep: Step, valueStep: Step, pairs: readonly unknown[], run: Run, depth: number): any {
  const pairStep: Step = (pair, _run, inner) => {
    if (!Array.isArray(pair) || pair.length !== 2) {
      return failType(run, 'a pair of key and value');
    }
    const key = keyStep(pair[0], run, inner);
    const value = key === FAILED ? FAILED : valueStep(pair[1], run, inner);
    return value === FAILED ? FAILED : [key, value];
  };
  return mapItems(pairStep, pairs, run, depth, entrySegment);
}

/** Reports a value that is not the container it should be. Lenient loads let an absent one through. */
export const mismatch = (value: unknown, run: Run, noun: string, plan: Plan): unknown =>
  plan.operation.lenient && value == null ? value : failType(run, noun);

/** A step that lets null through. */
export const orNull =
  (step: Step): Step =>
  (value, run, depth) =>
    value === null ? null : step(value, run, depth);

/** A step for one value or a list of them. */
export const oneOrMany =
  (one: Step, many: Step): Step =>
  (value, run, depth) =>
    (Array.isArray(value) ? many : one)(value, run, depth);
