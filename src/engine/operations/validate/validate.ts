import { isObject, kindOf } from '../../../support';
import { mapItems, mapPairs, mapValues } from '../../run/items';
import { checkingOnce } from '../../run/remember';
import type { Step } from '../../run/run';
import { failLeaf, type Leaf } from '../../schema/leaves/leaf';
import { isLeaf, UNKNOWN } from '../../schema/nodes';
import { schemaOfInstance } from '../../schema/resolve';
import type { Operation, Plan, Schema } from '../../schema/schema';
import { keepingValue, loadedCollectionStep } from '../fields/collections';
import { validateModelStep } from './validate-model';

const acceptAny: Step = (value) => value;

function leafStep(leaf: Leaf, plan: Plan): Step {
  const { kind, is } = leaf;
  // NaN and the infinities are invalid, yet they are numbers when the question is only which type a value has.
  const takesAnyNumber = kind === 'number' && !plan.operation.runsRules;
  return (value, run) => (is(value) || (takesAnyNumber && typeof value === 'number') ? value : failLeaf(run, leaf));
}

/** Nothing is known of the type, but a model that is found inside the value can still be validated. */
function searchingStep(plan: Plan): Step {
  const search: Step = (value, run, depth) => {
    if (!isObject(value)) {
      return value;
    }
    const own = schemaOfInstance(value);
    if (own) {
      return plan.stepOf(own)(value, run, depth);
    }
    const kind = kindOf(value);
    if (kind === 'array' || kind === 'set') {
      return mapItems(step, [...(value as unknown[])], run, depth);
    }
    if (kind === 'map') {
      return mapPairs(step, step, [...(value as unknown[])], run, depth);
    }
    return kind === 'plain' ? mapValues(step, value, run, depth) : value;
  };
  const step = checkingOnce(keepingValue(search));
  return step;
}

/** Builds the step that checks a loaded value, and returns that same value. */
function buildValidate(schema: Schema, plan: Plan): Step {
  if (isLeaf(schema)) {
    return leafStep(schema, plan);
  }
  switch (schema.kind) {
    case 'model':
      return validateModelStep(schema, plan);
    case 'array':
    case 'set':
    case 'map':
    case 'nullable':
      return keepingValue(loadedCollectionStep(schema, plan));
    case 'tuple':
    case 'record':
    case 'union':
    case 'custom':
      return schema.steps.validate(schema, plan);
    case 'any':
      return acceptAny;
    case 'unknown':
      if (!plan.operation.runsRules) {
        return acceptAny;
      }
      // One step for all unknown types, so that it knows which objects it has seen.
      return schema === UNKNOWN ? searchingStep(plan) : plan.stepOf(UNKNOWN);
  }
}

/** Validates instances: types, presence, rules and invariants. */
export const VALIDATE: Operation = { mode: 'validate', build: buildValidate, runsRules: true };

/** Asks only whether a value has a type. A plain object can stand for a class. */
export const TEST_TYPE: Operation = { mode: 'validate', build: buildValidate };

/** Asks only whether a value has a type. A class needs one of its instances. */
export const TEST_CLASS: Operation = { mode: 'validate', build: buildValidate, instances: 'subclasses' };

/** Asks only whether a value has a type. A class needs one of its own instances, and not a subclass's. */
export const TEST_EXACT_CLASS: Operation = { mode: 'validate', build: buildValidate, instances: 'exact' };
