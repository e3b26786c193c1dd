import { FAILED, failType, isBlocked, locate, type Run, startRun, type Step } from '../../errors/run';
import { isLeaf, UNKNOWN } from '../../schema/nodes';
import { schemaOfInstance } from '../../schema/resolve';
import type { Collection, Leaf, Model, Operation, Plan, Schema } from '../../schema/schema';
import { type Dictionary, get, isInstance, isKeyed, isMap, isObject, isPlain, isSet } from '../../support/values';
import { comparer } from '../compare/compare';
import { mapItems, mapPairs, mapValues, orNull } from '../shared/items';
import { remember } from '../shared/remember';
import { applyCountRules, applyRules, concluderOf, failMissing, failNull } from '../shared/settle';
import { isSkipped, type Slot, slotsOf, typeStepOf } from '../shared/slots';

function leafStep({ kind, is, noun }: Leaf, plan: Plan): Step {
  // NaN and the infinities are invalid, yet they are numbers when the question is only which type a value has.
  const takesAnyNumber = kind === 'number' && !plan.operation.rules;
  return (value, run) => (is(value) || (takesAnyNumber && typeof value === 'number') ? value : failType(run, noun));
}

function fieldChecker(slot: Slot, plan: Plan): (self: Dictionary, run: Run, depth: number) => void {
  const { field } = slot;
  const { record } = field;
  const step = typeStepOf(field, plan);
  const rules = plan.operation.rules ? field.rules : [];
  const isRowShape = !plan.operation.rules && !plan.operation.nominal;
  const isNotLoaded = isSkipped(field, plan);
  const mayBeMissing = record.validatable
    ? record.optional || field.marksNull
    : field.optional || isNotLoaded || (isRowShape && record.writeOnly);
  return (self, run, depth) => {
    const mark = run.count;
    const value = get(self, field.key);
    // Whatever `load` returns is valid, and it leaves such a field as the constructor did.
    if (isNotLoaded && !record.validatable && comparer(startRun()).equal(value, field.initial, [], 0)) {
      return;
    }
    let result: unknown = value;
    if (value === undefined) {
      result = mayBeMissing ? value : failMissing(slot, plan, self, run, depth);
    } else if (value !== null) {
      result = step(value, run, depth + 1);
    } else if (!field.nullable) {
      result = failNull(field, step, run, depth + 1);
    }
    if (result !== FAILED) {
      applyRules(rules, slot, plan, value, self, run, depth);
    } else if (run.count !== mark) {
      applyCountRules(slot, plan, value, run, depth, mark);
    }
    locate(run, mark, slot);
  };
}

function modelStep(model: Model, plan: Plan): Step {
  const { rules, nominal } = plan.operation;
  const shape = model.shape();
  const slots = slotsOf(shape, plan, false, (field) => !field.getter && !(rules && field.record.unvalidated));
  const checkers = slots.map((slot) => fieldChecker(slot, plan));
  const conclude = concluderOf(shape, plan, false);
  const fields: Step = (self, run, depth) => {
    if (isBlocked(run, depth)) {
      return FAILED;
    }
    const start = run.count;
    for (const check of checkers) {
      if (run.count <= run.budget) {
        check(self, run, depth);
      }
    }
    return conclude(self, run, depth, start);
  };
  return (value, run, depth) => {
    if (!isInstance(value, model.type)) {
      if (!isKeyed(value)) {
        return failType(run, 'an object');
      }
      if (nominal || schemaOfInstance(value)) {
        return failType(run, `an instance of ${model.type.name}`);
      }
    } else if (Object.getPrototypeOf(value) !== model.type.prototype) {
      if (nominal === 'exact') {
        return failType(run, `an instance of ${model.type.name}`);
      }
      // A subclass has rules of its own.
      const own = rules && !model.transient && schemaOfInstance(value);
      if (own && own !== model && (own as Model).type !== model.type) {
        return plan.stepOf(own)(value, run, depth);
      }
    }
    return remember(fields, value, run, depth, true);
  };
}

function collectionStep({ kind, children }: Collection, plan: Plan): Step {
  const [first, second] = children.map(plan.stepOf);
  if (kind === 'nullable') {
    return orNull(first);
  }
  return (value, run, depth) => {
    let result;
    if (kind === 'map') {
      result = isMap(value) ? mapPairs(first, second, [...value], run, depth) : failType(run, 'a Map');
    } else if (kind === 'set') {
      result = isSet(value) ? mapItems(first, [...value], run, depth) : failType(run, 'a Set');
    } else {
      result = Array.isArray(value) ? mapItems(first, value, run, depth) : failType(run, 'an array');
    }
    return result === FAILED ? FAILED : value;
  };
}

/** Nothing is known of the type, but a model that is found inside the value can still be validated. */
function unknownStep(plan: Plan): Step {
  const step: Step = (value, run, depth) => remember(inside, value, run, depth, true);
  const inside: Step = (value, run, depth) => {
    if (!isObject(value)) {
      return value;
    }
    const own = schemaOfInstance(value);
    if (own) {
      return plan.stepOf(own)(value, run, depth);
    }
    let result;
    if (Array.isArray(value) || isSet(value)) {
      result = mapItems(step, [...value], run, depth);
    } else if (isMap(value)) {
      result = mapPairs(step, step, [...value], run, depth);
    } else if (isPlain(value)) {
      result = mapValues(step, value, run, depth);
    }
    return result === FAILED ? FAILED : value;
  };
  return step;
}

/** Builds the step that checks a loaded value, and returns that same value. */
function buildCheck(schema: Schema, plan: Plan): Step {
  if (isLeaf(schema)) {
    return leafStep(schema, plan);
  }
  if ('walk' in schema) {
    return schema.walk(schema, plan);
  }
  if (schema.kind === 'model') {
    return modelStep(schema, plan);
  }
  if ('children' in schema) {
    return collectionStep(schema, plan);
  }
  if (schema.kind === 'any' || !plan.operation.rules) {
    return (value) => value;
  }
  return schema === UNKNOWN ? unknownStep(plan) : plan.stepOf(UNKNOWN);
}

/** Validates instances: types, presence, rules and invariants. */
export const CHECKING: Operation = { mode: 'check', build: buildCheck, rules: true };

/** Asks only whether a value has a type. A plain object can stand for a class. */
export const FITTING: Operation = { mode: 'check', build: buildCheck };

/** Asks only whether a value has a type. A class needs one of its instances. */
export const FITTING_BY_CLASS: Operation = { mode: 'check', build: buildCheck, nominal: 'subclasses' };

/** Asks only whether a value has a type. A class needs one of its own instances, and not a subclass's. */
export const FITTING_EXACTLY: Operation = { mode: 'check', build: buildCheck, nominal: 'exact' };
