import type { Callable, Dictionary } from '../../support';
import { type Failed, FAILED, type Fault, limitOf, type Run, type Segment } from './run';
import { worded, type Wording } from './wording';

// Below every count, so that each step sees the budget as spent.
const HALTED = -1;

/** Ends the call's work for good. */
export function halt(run: Run): Failed {
  run.budget = HALTED;
  return FAILED;
}

/** Whether the run has more faults than it will report, so that further work is wasted. */
export const isSpent = (run: Run): boolean => run.count > run.budget;

/** Whether a fault is about nesting past `maxDepth`. */
export const isDepthFault = ({ code, params }: Fault): boolean => code === 'limit' && params?.maxDepth !== undefined;

/**
 * Adds a fault. A pending one does not use up the budget. Excess depth uses up all of it, since a value that contains
 * itself twice is too deep on more paths than could be walked.
 */
export function addFault(run: Run, fault: Fault): Failed {
  // A run starts on a shared empty array, which may be another build's.
  if (run.count) {
    run.faults.push(fault);
  } else {
    run.faults = [fault];
  }
  run.count++;
  if (fault.pending) {
    run.budget++;
  } else if (isDepthFault(fault)) {
    halt(run);
  }
  return FAILED;
}

/** Adds copies of faults that were found before. Copies, since each parent changes the path of what it is handed. */
export function replayFaults(run: Run, faults: readonly Fault[]): Failed {
  for (const fault of faults) {
    addFault(run, { ...fault });
  }
  return FAILED;
}

/** Reports a fault at the current value. Each parent adds its own segment on the way out. */
export function fail(
  run: Run,
  code: string,
  words: string | Wording,
  params?: Dictionary,
  writtenFor?: string,
  pending?: Fault['pending'],
): Failed {
  if (typeof words === 'string') {
    return addFault(run, { code, text: words, params, wording: undefined, path: undefined, writtenFor, pending });
  }
  return addFault(run, { code, text: words.text, params, wording: words, path: undefined, writtenFor, pending });
}

function withoutArticle(noun: string): string {
  const hasArticle = noun.startsWith('a ') || noun.startsWith('an ');
  return hasArticle ? noun.slice(noun.indexOf(' ') + 1) : noun;
}

/** The wording of "should be a number". A noun of one word is its own key, such as `type.number`. */
export const shouldBe = (noun: string, key = withoutArticle(noun), values?: Dictionary): Wording =>
  worded(`type.${key}`, `should be ${noun}`, values);

/** Reports a value of the wrong type. `noun` names the type, and needs a `wording` if it has several words. */
export const failType = (run: Run, noun: string, wording?: Wording): Failed =>
  fail(run, 'type', wording ?? `should be ${noun}`, { expected: withoutArticle(noun) });

/** Reports a value that is no instance of a class. */
export function failInstance(run: Run, { name }: Callable): Failed {
  const noun = `an instance of ${name}`;
  return failType(run, noun, shouldBe(noun, 'instance', { name }));
}

/** Reports a missing value. */
export const failRequired = (run: Run): Failed => fail(run, 'required', 'is required');

const WORTH_A_BUNDLE = 32;

/** Puts the place-holders since `mark` that stand together into one, so that each level above adds one segment for all. */
function bundlePending(run: Run, mark: number): void {
  let bundle: Fault[] | undefined;
  for (const fault of takeFaults(run, mark)) {
    if (!fault.pending) {
      bundle = undefined;
      addFault(run, fault);
    } else if (bundle) {
      bundle.push(fault);
    } else {
      bundle = [fault];
      addFault(run, { ...fault, path: undefined, bundle });
    }
  }
}

/** Puts a segment in front of the faults that were added since `mark`. */
export function locate(run: Run, mark: number, at: Segment): void {
  if (run.count - mark > WORTH_A_BUNDLE && !isSpent(run)) {
    bundlePending(run, mark);
  }
  for (let index = mark; index < run.count; index++) {
    const fault = run.faults[index];
    fault.path = { at, next: fault.path };
  }
}

/** Whether anything since `mark` is a failure, and not just a pending rule. */
export function failedSince(run: Run, mark: number): boolean {
  for (let index = mark; index < run.count; index++) {
    if (!run.faults[index].pending) {
      return true;
    }
  }
  return false;
}

const countPending = (faults: Fault[]): number => faults.filter((fault) => fault.pending).length;

/** Removes and returns the faults that were added since `mark`, and gives the budget back what they did to it. */
export function takeFaults(run: Run, mark: number): Fault[] {
  const taken = run.faults.splice(mark);
  run.count = mark;
  if (taken.some(isDepthFault)) {
    run.budget = limitOf(run, 'maxErrors') + countPending(run.faults);
  } else {
    run.budget -= countPending(taken);
  }
  return taken;
}

/** Reports a Promise in place of its value. */
export const failUnawaited = (run: Run): Failed =>
  fail(run, 'type', worded('type.promise', 'is a Promise: await it first'), { expected: 'value' });
