import { FAILED, failedSince, locate, type Run, type Step } from '../../errors/run';
import { isRequired } from '../../schema/rule';
import type { Field, Leaf, Operation, Plan } from '../../schema/schema';
import { cached } from '../../support/state';
import { type Dictionary, get, isString, put } from '../../support/values';
import { CHECKING } from '../check/check';
import { variantOf } from '../shared/plan';
import { applyCountRules, applyRules, failMissing, failNull } from '../shared/settle';
import { plainLeafOf, type Slot, typeStepOf } from '../shared/slots';
import { normalizeStepOf, normalizeValue } from './normalize';

/** How one field of a class is loaded. The generator unrolls a list of these. */
export interface FieldLoader {
  slot: Slot;
  /** From input that is not undefined to the value, undefined for a missing one, or `FAILED`. Locates its faults. */
  read: Step;
  /** Runs once every field is stored: presence, the check of an initial value, and the rules. */
  settle(value: unknown, self: Dictionary, run: Run, depth: number): void;
  /** Input that this leaf's `is` accepts is the value as it stands. */
  accepts?: Leaf;
  /** For input that is not null, `read` is this step, followed by `blame` if it added faults. */
  direct?: Step;
  blame(input: unknown, run: Run, depth: number, mark: number): void;
}

const withoutRules = new WeakMap<Operation, Operation>();

function converterOf(field: Field, step: Step, plan: Plan): Step {
  const { operation, options } = plan;
  const { maker, nullable, record } = field;
  const onNull: Step = (_null, run, depth) =>
    nullable || operation.lenient ? null : failNull(field, step, run, depth);
  if (!maker || options.source === 'instance') {
    return (input, run, depth) => (input === null ? onNull : step)(input, run, depth);
  }
  const make = maker.step(plan);
  // A complete result has been through its rules, and may only need to become the stated type, such as a Set.
  const checking = maker.complete
    ? cached(withoutRules, operation, () => variantOf(operation, { rules: false }))
    : operation;
  const isFinal = maker.complete && record.type === undefined;
  const checkMade = isFinal ? undefined : typeStepOf(field, plan.with(checking, { source: 'maker' }));
  const keepsNull = operation.lenient ? operation.nulls === 'copy' : field.marksNull || (nullable && !maker.readsNull);
  return (input, run, depth) => {
    if (input === null && (keepsNull || (record.validatable && !operation.lenient))) {
      return onNull(input, run, depth);
    }
    const made = make(input, run, depth);
    if (made === null) {
      return onNull(made, run, depth);
    }
    return made === FAILED || made === undefined || !checkMade ? made : checkMade(made, run, depth);
  };
}

/** Builds the stage that runs after the fields are stored. */
export function settlerOf(slot: Slot, plan: Plan): FieldLoader['settle'] {
  const { field } = slot;
  const { key, record } = field;
  const { operation } = plan;
  const rules = operation.rules ? field.rules : [];
  let checkInitial: Step | undefined;
  return (value, self, run, depth) => {
    const mark = run.count;
    if (value === undefined) {
      value = get(self, key);
      if (operation.lenient) {
        const { normalize } = record;
        if (normalize && operation.normalize === 'all' && value != null) {
          put(self, key, normalizeValue(value, field.type, normalize));
        }
      } else if (value === undefined) {
        if (!field.optional) {
          value = failMissing(slot, plan, self, run, depth);
        }
      } else if (value !== null && operation.rules && !record.unvalidated) {
        value = (checkInitial ??= typeStepOf(field, plan.with(CHECKING, { source: 'maker' })))(value, run, depth + 1);
      }
    }
    if (value !== FAILED) {
      applyRules(rules, slot, plan, value, self, run, depth);
    }
    if (run.count !== mark) {
      locate(run, mark, slot);
    }
  };
}

/** Builds a field's loader: make, type check, normalize, and later the rules. */
export function fieldLoaderOf(slot: Slot, plan: Plan): FieldLoader {
  const { field } = slot;
  const { operation } = plan;
  const step = typeStepOf(field, plan);
  const convert = converterOf(field, step, plan);
  const normalize = normalizeStepOf(field, plan);
  const dropsBlank = plan.coerce && !operation.lenient && !(isRequired(field) && field.type.kind === 'string');
  const dropsNull = operation.nulls === 'default';
  const blame: FieldLoader['blame'] = (input, run, depth, mark) => {
    if (!field.maker && failedSince(run, mark)) {
      applyCountRules(slot, plan, input, run, depth, mark);
    }
    locate(run, mark, slot);
  };
  const read: Step = (input, run, depth) => {
    if (input === null ? dropsNull : dropsBlank && isString(input) && !input.trim()) {
      return undefined;
    }
    if (run.count > run.budget) {
      return FAILED;
    }
    const mark = run.count;
    let value = convert(input, run, depth + 1);
    if (normalize && value !== FAILED) {
      value = normalize(value, run, depth + 1);
    }
    if (run.count !== mark) {
      blame(input, run, depth, mark);
    }
    return value;
  };
  const isSimple = !field.maker && !normalize;
  const leaf = plainLeafOf(field);
  return {
    slot,
    read,
    settle: settlerOf(slot, plan),
    accepts: isSimple && !(dropsBlank && leaf?.primitive !== 'number') ? leaf : undefined,
    direct: isSimple && !dropsBlank && !leaf ? step : undefined,
    blame,
  };
}
