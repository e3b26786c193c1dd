import type { Options } from '../support/options';
import { state } from '../support/state';
import type { Dictionary } from '../support/values';
import { misdeclared } from './definition-error';

/** What a step returns in place of a value, once it has reported why. */
export const FAILED: unique symbol = Symbol.for('modelith.failed');

/** The type of the failure marker. */
export type Failed = typeof FAILED;

/** A field as a path shows it. */
export interface Place {
  key: string;
  label: string;
  i18n?: string;
  /** Its position in the class, by which faults are ordered. */
  index: number;
}

/** One level of a path: a field, an index or a key of the data. */
export type Segment = Place | number | string;

/** An immutable path, outermost level first, so that a parent adds itself without copying. */
export interface Path {
  at: Segment;
  next: Path | undefined;
}

/** An issue before its message is rendered. */
export interface Fault {
  code: string;
  /** The words after the label, or a user's whole message. */
  text: string;
  params: Dictionary | undefined;
  path: Path | undefined;
  /** Set when `text` is a user's whole message: the label that it was written for. */
  writtenFor: string | undefined;
  /** Set on the place-holder of an async rule, which is no failure yet. */
  pending: (() => Promise<string[]>) | undefined;
}

/** Does one operation on one value, and returns the result or `FAILED`. A model's loader fills `target` if given. */
export type Step = (value: any, run: Run, depth: number, target?: Dictionary) => any;

/** The state of one call. Steps keep none of their own, so calls can nest and interleave. */
export interface Run {
  faults: Fault[];
  /** `faults.length`. Parents compare it before and after a step. */
  count: number;
  /** Work stops once `count` passes this. */
  budget: number;
  maxDepth: number;
  options: Options;
  /** Whether a union is trying a member, so that work may be repeated. */
  trying: boolean;
  memo: Map<Step, Map<object, { result: unknown; faults?: Fault[] }>> | undefined;
  /** What one operation needs beside the value, such as the buffer that `encode` writes to. */
  channel: any;
}

/** The `channel` of `parse`, under which a bigint stands for an integer that was written as a bare number. */
export const JSON_TEXT = 'JSON text';

const NO_FAULTS: Fault[] = [];
const NO_OPTIONS: Options = {};

/** Returns a limit, or refuses one that would switch the check off unnoticed. */
export const checkedLimit = (limit: number): number =>
  limit >= 0 ? limit : misdeclared('maxDepth, maxErrors, maxDigits and maxBytes take a number that is 0 or more');

/** The state for a new call. */
export function startRun(options?: Options | null, channel?: unknown): Run {
  const { config } = state;
  return {
    faults: NO_FAULTS,
    count: 0,
    budget: options ? checkedLimit(options.maxErrors ?? config.maxErrors) : config.maxErrors,
    maxDepth: options ? checkedLimit(options.maxDepth ?? config.maxDepth) : config.maxDepth,
    options: options ?? NO_OPTIONS,
    trying: false,
    memo: undefined,
    channel,
  };
}

/** Readies a run without options or faults for another call. */
export function restart(run: Run): Run {
  run.budget = state.config.maxErrors;
  run.maxDepth = state.config.maxDepth;
  return run;
}

/** A call's limit, or the configured one. */
export const limitOf = (run: Run, name: 'maxErrors' | 'maxDigits' | 'maxBytes'): number =>
  checkedLimit(run.options[name] ?? state.config[name]);

/** The value that validators and invariants get as their context. */
export const contextOf = (run: Run): unknown => run.options.context ?? state.config.context;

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
    run.budget = -1;
  }
  return FAILED;
}

/** Reports a fault at the current value. Each parent adds its own segment on the way out. */
export const fail = (
  run: Run,
  code: string,
  text: string,
  params?: Dictionary,
  writtenFor?: string,
  pending?: Fault['pending'],
): Failed => addFault(run, { code, text, params, path: undefined, writtenFor, pending });

/** Reports a value of the wrong type. `noun` names the type, as in "a number", and `wording` may say more in its place. */
export const failType = (run: Run, noun: string, wording = noun): Failed =>
  fail(run, 'type', `should be ${wording}`, {
    expected: noun.slice(noun.startsWith('a ') ? 2 : noun.startsWith('an ') ? 3 : 0),
  });

/** Reports a missing value. */
export const failRequired = (run: Run): Failed => fail(run, 'required', 'is required');

/** Reports nesting past `maxDepth`. */
export const failDepth = (run: Run): Failed =>
  fail(run, 'limit', `is nested more than ${run.maxDepth} levels deep`, { maxDepth: run.maxDepth });

/** Whether a container must not be entered: the budget is spent, or it lies too deep, which is reported. */
export const isBlocked = (run: Run, depth: number): boolean =>
  run.count > run.budget || (depth >= run.maxDepth && !!failDepth(run));

/** Puts a segment in front of the faults that were added since `mark`. */
export function locate(run: Run, mark: number, at: Segment): void {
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

/** Removes and returns the faults that were added since `mark`. */
export function takeFaults(run: Run, mark: number): Fault[] {
  const taken = run.faults.splice(mark);
  run.count = mark;
  if (taken.some(isDepthFault)) {
    run.budget = limitOf(run, 'maxErrors') + run.faults.filter((fault) => fault.pending).length;
  } else {
    for (const fault of taken) {
      if (fault.pending) {
        run.budget--;
      }
    }
  }
  return taken;
}
