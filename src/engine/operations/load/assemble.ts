import { locate } from '../../run/faults';
import { isBlocked } from '../../run/limits';
import { FAILED, type Run, type Step } from '../../run/run';
import { failThrown } from '../../run/thrown';
import type { Model, Plan, Rule } from '../../schema/schema';
import { descriptorOf, get, type Key, put } from '../../support/objects';
import { type Dictionary, isObject } from '../../support/values';
import { type BoundField, hasInheritedName } from '../fields/bind';
import { type FinishObject, needsFinish } from '../fields/finish';
import type { FieldLoader } from './load-field';
import type { ReadUnknown } from './unknown-keys';

/** All that it takes to build an instance from some source. */
export interface Assembly {
  model: Model;
  plan: Plan;
  fields: FieldLoader[];
  newInstance(): Dictionary;
  readUnknown?: ReadUnknown;
  finish: FinishObject;
  /** The source is a stream, which each field reads from in turn. */
  isStream?: boolean;
}

/** Stores a value, or reports at its field that it was refused and gives false. */
export type GuardedStore = (self: Dictionary, value: unknown, run: Run) => boolean;

/** How a field is stored if it has a setter, which may throw. */
export function guardedStoreOf({ type }: Model, bound: BoundField): GuardedStore | undefined {
  if (!descriptorOf(type.prototype, bound.field.key)?.set) {
    return undefined;
  }
  return (self, value, run) => {
    if (isObject(value)) {
      run.prints = undefined;
    }
    try {
      self[bound.field.key] = value;
      return true;
    } catch (error) {
      const mark = run.count;
      failThrown(run, error);
      locate(run, mark, bound);
      return false;
    }
  };
}

/** Makes the object that the fields are stored in. For a class with `create`, that is the argument for it. */
export const holderMakerOf = ({ model, newInstance }: Assembly): (() => Dictionary) =>
  model.shape().create ? () => ({}) : newInstance;

type Test = (value: unknown) => boolean;

/** A field's loader as the loops want it: one flat object of one shape, with whatever lets them skip a call. */
interface Entry extends Pick<FieldLoader, 'read' | 'check'> {
  from: Key | number;
  key: Key;
  isText: boolean;
  isNumber: boolean;
  isPlain: Test | undefined;
  passesRules: Test | undefined;
  store: GuardedStore | undefined;
}

/** A test that is true only if none of the rules has anything to report. */
function jointTest(rules: Rule[]): Test {
  const tests = rules.map((rule): Test => rule.test ?? (() => false));
  return tests.reduce((first, second) => (value) => first(value) && second(value));
}

function entryOf({ bound, plainLeaf, read, check }: FieldLoader, { model, plan }: Assembly): Entry {
  const { from, field } = bound;
  return {
    from,
    key: field.key,
    isText: plainLeaf?.kind === 'string',
    isNumber: plainLeaf?.kind === 'number',
    isPlain: plainLeaf?.is,
    passesRules: plan.operation.runsRules && field.rules.length ? jointTest(field.rules) : undefined,
    store: guardedStoreOf(model, bound),
    read,
    check,
  };
}

// The two commonest types are tested in place: a call that has many targets is several times slower.
function isUsableAsItIs(entry: Entry, raw: unknown): boolean {
  if (entry.isText) {
    return typeof raw === 'string';
  }
  if (entry.isNumber) {
    return Number.isFinite(raw);
  }
  return entry.isPlain !== undefined && entry.isPlain(raw);
}

function needsCheck({ passesRules }: Entry, value: unknown): boolean {
  if (value === undefined) {
    return true;
  }
  return passesRules !== undefined && (value === null || !passesRules(value));
}

/**
 * Builds the step that makes an instance from a source of the right shape. Every field is read before any is stored,
 * so a lenient call that fails leaves its target alone; and stored before any rule runs, so rules see the whole model.
 */
export function assemble(assembly: Assembly): Step {
  const { model, plan, fields, readUnknown, finish, isStream } = assembly;
  const newHolder = holderMakerOf(assembly);
  const { lenient, normalizes } = plan.operation;
  const isCareful = fields.some(hasInheritedName);
  const alwaysFinishes = needsFinish(model.shape(), plan);
  const hasChecks = !lenient || normalizes === 'all';
  const entries = fields.map((field) => entryOf(field, assembly));
  const { length } = entries;

  return (input, run, depth, target) => {
    if (isBlocked(run, depth)) {
      return FAILED;
    }
    const start = run.count;

    const values = new Array(length);
    for (let index = 0; index < length; index++) {
      const entry = entries[index];
      let raw = input;
      if (!isStream) {
        raw = isCareful ? get(input, entry.from) : input[entry.from];
      }
      const needsReading = raw !== undefined && !isUsableAsItIs(entry, raw);
      values[index] = needsReading ? entry.read(raw, run, depth) : raw;
    }
    const kept = readUnknown?.(input, run, depth);
    const hasFaults = run.count !== start;
    if (lenient && hasFaults) {
      return FAILED;
    }

    const self = target ?? newHolder();
    for (let index = 0; index < length; index++) {
      const value = values[index];
      if (value === undefined || (hasFaults && value === FAILED)) {
        continue;
      }
      const { key, store } = entries[index];
      if (store) {
        values[index] = store(self, value, run) ? value : FAILED;
      } else if (isCareful) {
        put(self, key, value);
      } else {
        self[key] = value;
      }
    }
    if (kept) {
      Object.assign(self, kept);
    }

    for (let index = 0; hasChecks && index < length; index++) {
      if (needsCheck(entries[index], values[index])) {
        entries[index].check(values[index], self, run, depth);
      }
    }
    return run.count === start && !alwaysFinishes ? self : finish(self, run, depth, start);
  };
}

/** Whether a plan copies or keeps an instance of the class, and does not load it like data. */
export const takesInstancesApart = ({ operation, options }: Plan): boolean =>
  !!operation.lenient || options.source === 'maker';
