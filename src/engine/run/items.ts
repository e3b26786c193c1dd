import { type Dictionary, put } from '../../support';
import { failType, isSpent, locate, shouldBe } from './faults';
import { isBlocked } from './limits';
import { FAILED, type Run, type Segment, type Step } from './run';

/** One step for all items, or one for each position. */
export type ItemSteps = Step | Step[];

/** Where an item stands in a path. */
export type SegmentOf = (item: any, index: number) => Segment;

/** The step for the item at an index. */
export const stepAt = (steps: ItemSteps, index: number): Step => (typeof steps === 'function' ? steps : steps[index]);

/** Runs a step on something inside the current value, and gives its faults that segment. */
export function stepInto(step: Step, value: unknown, run: Run, depth: number, at: Segment): any {
  const mark = run.count;
  const result = step(value, run, depth + 1);
  if (run.count !== mark) {
    locate(run, mark, at);
  }
  return result;
}

/** Runs a step on each item, and returns the results. Faults are located by index, or by `segmentOf`. */
export function mapItems(steps: ItemSteps, items: readonly any[], run: Run, depth: number, segmentOf?: SegmentOf): any {
  if (isBlocked(run, depth)) {
    return FAILED;
  }
  const results = new Array(items.length);
  let failed = false;
  for (let index = 0; index < items.length; index++) {
    const mark = run.count;
    const result = stepAt(steps, index)(items[index], run, depth + 1);
    results[index] = result;
    if (run.count === mark) {
      continue;
    }
    locate(run, mark, segmentOf ? segmentOf(items[index], index) : index);
    if (isSpent(run)) {
      return FAILED;
    }
    failed ||= result === FAILED;
  }
  return failed ? FAILED : results;
}

/** Runs a step on each value of an object, and returns a plain object with the same keys. */
export function mapValues(step: Step, source: Dictionary, run: Run, depth: number, keepsUndefined?: boolean): any {
  if (isBlocked(run, depth)) {
    return FAILED;
  }
  const results: Dictionary = {};
  let failed = false;
  for (const key of Object.keys(source)) {
    const value = source[key];
    if (value === undefined && !keepsUndefined) {
      continue;
    }
    const result = stepInto(step, value, run, depth, key);
    if (isSpent(run)) {
      return FAILED;
    }
    failed ||= result === FAILED;
    put(results, key, result);
  }
  return failed ? FAILED : results;
}

const PAIR = 'a pair of key and value';

const isPair = (value: unknown): value is [unknown, unknown] => Array.isArray(value) && value.length === 2;

/** Where a pair stands in a path: its key if a path can hold that, and else its index. */
export const pairSegment: SegmentOf = (pair, index) => {
  const key = isPair(pair) ? pair[0] : undefined;
  return typeof key === 'string' || typeof key === 'number' ? key : index;
};

/** Runs two steps on each `[key, value]` pair, and returns the new pairs. */
export function mapPairs(keyStep: Step, valueStep: Step, pairs: readonly unknown[], run: Run, depth: number): any {
  const pairStep: Step = (pair, _run, innerDepth) => {
    if (!isPair(pair)) {
      return failType(run, PAIR, shouldBe(PAIR, 'pair'));
    }
    const key = keyStep(pair[0], run, innerDepth);
    const value = key === FAILED ? FAILED : valueStep(pair[1], run, innerDepth);
    return value === FAILED ? FAILED : [key, value];
  };
  return mapItems(pairStep, pairs, run, depth, pairSegment);
}

/** A step that lets null through. */
export const orNull =
  (step: Step): Step =>
  (value, run, depth) =>
    value === null ? null : step(value, run, depth);
