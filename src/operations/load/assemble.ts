import { FAILED, isBlocked, type Step } from '../../errors/run';
import type { Model, Plan } from '../../schema/schema';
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

/**
 * Builds the step that makes an instance from a source of the right shape. Every field is read before any is stored,
 * so a lenient call that fails leaves its target alone; and stored before any rule runs, so rules see the whole model.
 */
export function assemble({ plan, fields, create, readUnknown, conclude, isStream }: Assembly): Step {
  const { lenient, rules, normalize } = plan.operation;
  const isCareful = fields.some(hasInheritedName);
  const sources = fields.map(({ slot }) => slot.from);
  const keys = fields.map(({ slot }) => slot.field.key);
  const tests = fields.map(({ accepts }) => accepts?.is);
  const hasRules = fields.map(({ slot }) => !!rules && slot.field.rules.length > 0);
  const settles = !lenient || normalize === 'all';
  const { length } = fields;
  return (input, run, depth, target) => {
    if (isBlocked(run, depth)) return FAILED;
    const start = run.count;
    const values = new Array(length);
    for (let index = 0; index < length; index++) {
      const raw = isStream ? input : isCareful ? get(input, sources[index]) : input[sources[index]];
      values[index] = raw === undefined || tests[index]?.(raw) ? raw : fields[index].read(raw, run, depth);
    }
    const kept = readUnknown?.(input, run, depth);
    if (lenient && run.count !== start) return FAILED;
    const self = target ?? create();
    for (let index = 0; index < length; index++) {
      const value = values[index];
      if (value === undefined || (run.count !== start && value === FAILED)) continue;
      if (isCareful) put(self, keys[index], value);
      else self[keys[index]] = value;
    }
    if (kept) Object.assign(self, kept);
    for (let index = 0; settles && index < length; index++) {
      if (hasRules[index] || values[index] === undefined) fields[index].settle(values[index], self, run, depth);
    }
    return conclude(self, run, depth, start);
  };
}
