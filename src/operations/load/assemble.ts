import { FAILED, isBlocked, type Step } from '../../errors/run';
import type { Model, Plan, Rule } from '../../schema/schema';
import { type Dictionary, get, put } from '../../support/values';
import type { Conclude } from '../shared/settle';
import type { FieldLoader } from './load-field';
import type { ReadUnknown } from './unknown-keys';

/** All that it takes to build an instance from some source. */
export interface Assembly {
  model: Model;
  plan: Plan;
  fields: FieldLoader[];
  create(): Dictionary;
  readUnknown?: ReadUnknown;
  conclude: Conclude;
  /** The source is a stream, which each field reads from in turn. */
  isStream?: boolean;
}

/** Whether a field's name is one that every object inherits, and so needs more care than generated code takes. */
export const hasInheritedName = ({ slot }: Pick<FieldLoader, 'slot'>): boolean =>
  slot.from in Object.prototype || slot.name in Object.prototype || slot.field.key in Object.prototype;

/** A test that is true only if none of the rules has anything to report. */
const jointTest = (rules: Rule[]): ((value: unknown) => boolean) =>
  rules.map(({ test = () => false }) => test).reduce((first, second) => (value) => first(value) && second(value));

/**
 * Builds the step that makes an instance from a source of the right shape. Every field is read before any is stored,
 * so a lenient call that fails leaves its target alone; and stored before any rule runs, so rules see the whole model.
 */
export function assemble({ model, plan, fields, create, readUnknown, conclude, isStream }: Assembly): Step {
  const { lenient, rules, normalize } = plan.operation;
  const isCareful = fields.some(hasInheritedName);
  const hasInvariants = rules && model.shape().invariants?.length;
  const settles = !lenient || normalize === 'all';
  const { length } = fields;
  // Objects of one shape, with whatever lets the loops skip a call.
  const entries = fields.map(({ slot: { from, field }, accepts, read, settle }) => ({
    from,
    key: field.key,
    isText: accepts?.kind === 'string',
    isNumber: accepts?.kind === 'number',
    accepts: accepts?.is,
    passes: rules && field.rules.length ? jointTest(field.rules) : undefined,
    read,
    settle,
  }));
  return (input, run, depth, target) => {
    if (isBlocked(run, depth)) {
      return FAILED;
    }
    const start = run.count;
    const values = new Array(length);
    for (let index = 0; index < length; index++) {
      const entry = entries[index];
      const raw = isStream ? input : isCareful ? get(input, entry.from) : input[entry.from];
      const isValue = entry.isText
        ? typeof raw === 'string'
        : entry.isNumber
          ? Number.isFinite(raw)
          : entry.accepts?.(raw);
      values[index] = isValue || raw === undefined ? raw : entry.read(raw, run, depth);
    }
    const kept = readUnknown?.(input, run, depth);
    if (lenient && run.count !== start) {
      return FAILED;
    }
    const self = target ?? create();
    for (let index = 0; index < length; index++) {
      const value = values[index];
      if (value === undefined || (run.count !== start && value === FAILED)) {
        continue;
      }
      if (isCareful) {
        put(self, entries[index].key, value);
      } else {
        self[entries[index].key] = value;
      }
    }
    if (kept) {
      Object.assign(self, kept);
    }
    for (let index = 0; settles && index < length; index++) {
      const value = values[index];
      const { passes, settle } = entries[index];
      if (value === undefined || (passes && (value === null || !passes(value)))) {
        settle(value, self, run, depth);
      }
    }
    return run.count === start && !hasInvariants ? self : conclude(self, run, depth, start);
  };
}
