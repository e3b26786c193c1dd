import type { Dictionary } from '../../support';
import { checkedLimit } from '../config/check-options';
import type { Options, Setup } from '../config/options';
import { state } from '../config/state';
import type { Wording } from './wording';

/** What a step returns in place of a value, once it has reported why. */
export const FAILED: unique symbol = Symbol.for('modelith.failed');

/** The type of the failure marker. */
export type Failed = typeof FAILED;

/** A field as a path shows it. */
export interface FieldSegment {
  key: string;
  label: string;
  i18n?: string;
  /** Its position in the class, by which faults are ordered. */
  index: number;
}

/** One level of a path: a field, an index or a key of the data. */
export type Segment = FieldSegment | number | string;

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
  /** Set where its code has several messages, or the user has given it a key. */
  wording: Wording | undefined;
  path: Path | undefined;
  /** Set when `text` is a user's whole message: the label that it was written for. */
  writtenFor: string | undefined;
  /** Set on the place-holder of an async rule, which is no failure yet. Gives what each failure has in place of its own. */
  pending: (() => Promise<Partial<Fault>[]>) | undefined;
  /** Set on a place-holder that stands for many, whose paths go on from its own. */
  bundle?: Fault[];
}

/** Does one operation on one value, and returns the result or `FAILED`. A model's loader fills `target` if given. */
export type Step = (value: any, run: Run, depth: number, target?: Dictionary) => any;

/** What a step gave for one object. `faults` is unset while the step is still at work on it. */
export interface Outcome {
  result: unknown;
  faults: Fault[] | undefined;
}

/** The state of one call. Steps keep none of their own, so calls can nest and interleave. */
export interface Run {
  faults: Fault[];
  /** `faults.length`. Parents compare it before and after a step. */
  count: number;
  /** Work stops once `count` passes this. */
  budget: number;
  maxDepth: number;
  options: Options;
  setup: Setup;
  /** Whether a union is trying a member, so that work may be repeated. */
  isTrying: boolean;
  /** Whether the input was read from JSON text, where a bigint stands for a long integer that had no quotes. */
  isJsonText: boolean;
  /** Whether each number of that text is exact, since one that would be rounded stands as a long fraction. */
  keepsFractions: boolean;
  memo: Map<Step, Map<object, Outcome>> | undefined;
  /** The fingerprints that uniqueness rules have taken. Dropped whenever a user's code may have changed an object. */
  prints: Map<object, number> | undefined;
}

const NO_FAULTS: Fault[] = [];

/** The options and the setup of a call that has none. */
export const NOTHING_STATED: Options & Setup = {};

/** The state for a new call. */
export function startRun(options?: Options | null, setup: Setup = NOTHING_STATED): Run {
  const { config } = state;
  return {
    faults: NO_FAULTS,
    count: 0,
    budget: options ? checkedLimit(options.maxErrors ?? config.maxErrors) : config.maxErrors,
    maxDepth: options ? checkedLimit(options.maxDepth ?? config.maxDepth) : config.maxDepth,
    options: options ?? NOTHING_STATED,
    setup,
    isTrying: false,
    isJsonText: false,
    keepsFractions: false,
    memo: undefined,
    prints: undefined,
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

/** Applies `next` to a step's result, unless that is a failure. */
export const unlessFailed = <T>(result: any, next: (result: any) => T): T | Failed =>
  result === FAILED ? FAILED : next(result);

/** Whether a finished run holds nothing of its call, so that another call can have it. */
export const isReusable = (run: Run): boolean => run.count === 0 && !run.memo && !run.prints;
