// The whole way of a field in a load: it is found, read, converted, normalized, stored and checked.
// `fieldsStep` is the loop over a class's fields. Below it stand the stages of one field, in that order.

import { type Dictionary, get, isObject, lazy, put } from '../../../support';
import { failedSince, isSpent, locate } from '../../run/faults';
import { isBlocked } from '../../run/limits';
import { FAILED, type Run, type Step } from '../../run/run';
import { failThrown } from '../../run/thrown';
import { asPlainLeaf, isLeaf, schemasIn } from '../../schema/nodes';
import type { Field, Maker, Plan } from '../../schema/schema';
import { type Assembly, type CheckField, type FieldLoader, type GuardedStore, holderMakerOf } from '../fields/assembly';
import { type BoundField, hasInheritedName, isUnasked, typeStepOf } from '../fields/bind';
import { needsFinish } from '../fields/finish';
import { failNull, type FieldRules, fieldRulesOf } from '../fields/rules';
import { withoutRules } from '../plan/plan';
import { TEST_TYPE, VALIDATE } from '../validate/validate';
import { entryOf, isUsableAsItIs, needsCheck } from './entries';
import { normalizeValue } from './normalize-value';

/** Builds the step that makes an instance from a source of the right shape, or fills `target`. */
export function fieldsStep(assembly: Assembly): Step {
  const { model, plan, fields, readUnknown, finish, isStream, isAllOrNothing } = assembly;
  const newHolder = holderMakerOf(assembly);
  const hasOddNames = fields.some(hasInheritedName);
  const alwaysFinishes = needsFinish(model.shape(), plan);
  const entries = fields.map((field) => entryOf(field, plan));
  const { length } = entries;

  // One function with counted loops, since this is three fifths of a load without generated code.
  return (input, run, depth, target) => {
    if (isBlocked(run, depth)) {
      return FAILED;
    }
    const start = run.count;

    // Find and read every field before any is stored, since a setter may look at the others.
    const values = new Array(length);
    for (let index = 0; index < length; index++) {
      const entry = entries[index];
      let raw = input;
      if (!isStream) {
        raw = hasOddNames ? get(input, entry.from) : input[entry.from];
      }
      const needsReading = raw !== undefined && !isUsableAsItIs(entry, raw);
      values[index] = needsReading ? entry.read(raw, run, depth) : raw;
    }
    const kept = readUnknown?.(input, run, depth);
    const hasFaults = run.count !== start;
    if (hasFaults && isAllOrNothing) {
      return FAILED;
    }

    // Store every field before any is checked, so that a rule sees the whole model.
    const self = target ?? newHolder();
    for (let index = 0; index < length; index++) {
      const value = values[index];
      if (value === undefined || (hasFaults && value === FAILED)) {
        continue;
      }
      const { key, store } = entries[index];
      if (store) {
        values[index] = store(self, value, run) ? value : FAILED;
      } else if (hasOddNames) {
        put(self, key, value);
      } else {
        self[key] = value;
      }
    }
    if (kept) {
      Object.assign(self, kept);
    }

    for (let index = 0; index < length; index++) {
      if (needsCheck(entries[index], values[index])) {
        entries[index].check?.(values[index], self, run, depth);
      }
    }
    return run.count === start && !alwaysFinishes ? self : finish(self, run, depth, start);
  };
}

/** Builds a field's loader. Its `read` converts and normalizes, and says which field a fault is in. */
export function fieldLoaderOf(bound: BoundField, plan: Plan): FieldLoader {
  const { field } = bound;
  const typeStep = typeStepOf(field, plan);
  const convert = converterOf(field, typeStep, plan);
  const normalize = normalizerOf(field, plan);
  const rules = fieldRulesOf(bound, plan);
  const isNothing = schemasIn(field.type)
    .filter(isLeaf)
    .find((leaf) => leaf.isNothing)?.isNothing;

  const locateFaults: FieldLoader['locateFaults'] = (input, run, depth, mark) => {
    if (!field.maker && failedSince(run, mark)) {
      rules.applyCounts(input, run, depth, mark);
    }
    locate(run, mark, bound);
  };

  const read: Step = (input, run, depth) => {
    if (isNothing?.(input)) {
      return undefined;
    }
    if (isSpent(run)) {
      return FAILED;
    }
    const mark = run.count;
    let value = convert(input, run, depth + 1);
    if (normalize && value !== FAILED) {
      run.prints = undefined;
      value = normalize(value, run, depth + 1);
    }
    if (run.count !== mark) {
      locateFaults(input, run, depth, mark);
    }
    return value;
  };

  const check = checkerOf(bound, plan, rules);
  const loader = { bound, read, store: storerOf(bound), check, keepsNull: field.nullable, locateFaults };
  if (field.maker || normalize) {
    return loader;
  }
  const plainLeaf = asPlainLeaf(field.type);
  return plainLeaf || isNothing ? { ...loader, plainLeaf } : { ...loader, typeStep };
}

/** Input that has been through the field's maker already, since it is an instance's value. */
export class Made {
  constructor(readonly value: unknown) {}
}

/** Converts: gives the input the field's type, through its maker if it has one. */
function converterOf(field: Field, typeStep: Step, plan: Plan): Step {
  const { maker } = field;
  const onNull: Step = (_null, run, depth) => (field.nullable ? null : failNull(field, typeStep, run, depth));
  if (!maker) {
    return (input, run, depth) => (input === null ? onNull : typeStep)(input, run, depth);
  }

  const make = maker.step(plan, field);
  const adopt = adoptingStep(field, maker, plan);
  return (input, run, depth) => {
    if (input instanceof Made) {
      return typeStep(input.value, run, depth);
    }
    const made = input === null && !field.makerGetsNull ? null : make(input, run, depth);
    if (made === null) {
      return onNull(made, run, depth);
    }
    if (!adopt || made === FAILED || made === undefined) {
      return made;
    }
    return adopt(made, run, depth);
  };
}

/** The step that gives a maker's result the field's type, unless the maker has done so. */
function adoptingStep(field: Field, maker: Maker, plan: Plan): Step | undefined {
  if (maker.complete && !field.statesType) {
    return undefined;
  }
  // A complete result has been through its rules, and may only need to become the stated type, such as a Set.
  const operation = maker.complete ? withoutRules(plan.operation) : plan.operation;
  return typeStepOf(field, plan.with(operation, { isMade: true }));
}

/** Normalizes. Where rules run, the result must still have the field's type. */
function normalizerOf(field: Field, plan: Plan): Step | undefined {
  const { type, nullable, normalize } = field;
  if (!normalize) {
    return undefined;
  }
  if (!plan.operation.runsRules) {
    return (value) => normalizeValue(value, type, normalize);
  }
  // The models inside have been validated, and a user's validator runs once.
  const holdsModels = schemasIn(type).some(({ kind }) => kind === 'model' || kind === 'unknown');
  const checkType = typeStepOf(field, plan.with(holdsModels ? TEST_TYPE : VALIDATE, { isMade: true }));
  return (value, run, depth) => {
    const result = normalizeValue(value, type, normalize);
    if (result === value || result === undefined) {
      return result;
    }
    if (result === null) {
      return nullable ? null : failNull(field, checkType, run, depth);
    }
    return checkType(result, run, depth);
  };
}

/** Stores through a setter, which may throw. Any other field is simply assigned. */
export function storerOf(bound: BoundField): GuardedStore | undefined {
  if (!bound.field.setter) {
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

/** Checks: a field that was not sent must be optional or have a sound initial value, and then the rules run. */
export function checkerOf(bound: BoundField, plan: Plan, rules: FieldRules): CheckField {
  const { field } = bound;
  const validatesInitial = plan.operation.runsRules && field.validation !== 'never';
  const initialStep = lazy(() => typeStepOf(field, plan.with(VALIDATE, { isMade: true })));

  const checkedInitial = (self: Dictionary, run: Run, depth: number): unknown => {
    const initial = get(self, field.key);
    if (initial === undefined) {
      return field.optional ? initial : rules.failMissing(self, run, depth);
    }
    return initial !== null && validatesInitial ? initialStep()(initial, run, depth + 1) : initial;
  };

  const isCheckedIfMissing = !isUnasked(field, plan);

  return (loaded, self, run, depth) => {
    if (loaded === undefined && !isCheckedIfMissing) {
      return;
    }
    const mark = run.count;
    const value = loaded === undefined ? checkedInitial(self, run, depth) : loaded;
    if (value !== FAILED) {
      rules.apply(value, self, run, depth);
    }
    if (run.count !== mark) {
      locate(run, mark, bound);
    }
  };
}
