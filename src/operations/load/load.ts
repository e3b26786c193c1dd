import { compiles } from '../../compile/code';
import { fail, FAILED, type Step, takeFaults } from '../../errors/run';
import { isLeaf, schemasIn } from '../../schema/nodes';
import type { Collection, Leaf, Operation, Plan, Schema } from '../../schema/schema';
import { isKeyed, isMap, isSet } from '../../support/values';
import { unlessFailed } from '../shared/execute';
import { isWorthUnrolling } from '../shared/inline';
import { mapItems, mapPairs, mismatch, orNull } from '../shared/items';
import { copier } from './copy';
import { generateList } from './generate-load';
import { loadModelStep } from './load-model';

/** Builds the step that loads a leaf. */
export function loadLeafStep(
  { is, read, write, built }: Leaf,
  { operation, coerce }: Pick<Plan, 'operation' | 'coerce'>,
): Step {
  const step: Step = write
    ? (input, run) => read(input, run, coerce)
    : (input, run) => (is(input) ? input : read(input, run, coerce));
  if (!operation.lenient) {
    return step;
  }
  const copy = copier(true);
  return (input, run, depth) => {
    if (input == null) {
      return input;
    }
    const mark = run.count;
    const value = step(input, run, depth);
    if (run.count === mark || built || run.faults[mark].code === 'limit') {
      return value;
    }
    takeFaults(run, mark);
    return copy(input, run, depth);
  };
}

function listStep(schema: Collection, plan: Plan): Step {
  const {
    kind,
    children: [item],
  } = schema;
  // A list that can hold itself would wrap a single value again and again.
  const wrapsOne = plan.coerce && !schemasIn(item).includes(schema);
  const itemStep = plan.stepOf(item);
  const list: Step = (input, run, depth) => {
    if (Array.isArray(input)) {
      return mapItems(itemStep, input, run, depth);
    }
    if (kind === 'set' && isSet(input)) {
      return mapItems(itemStep, [...input], run, depth);
    }
    return wrapsOne && input != null ? mapItems(itemStep, [input], run, depth) : mismatch(input, run, 'an array', plan);
  };
  if (kind === 'set') {
    return (input, run, depth) => unlessFailed(list(input, run, depth), (items) => items && new Set(items));
  }
  return (compiles() && isWorthUnrolling(item) && generateList(item, itemStep, list)) || list;
}

function mapStep({ children: [key, value] }: Collection, plan: Plan): Step {
  const keyStep = plan.stepOf(key);
  const valueStep = plan.stepOf(value);
  // An object's keys are text, whatever the map's key type.
  const textKeyStep =
    isLeaf(key) && key.primitive !== 'string'
      ? loadLeafStep(key, { operation: plan.operation, coerce: true })
      : keyStep;
  return (input, run, depth) => {
    const isPairs = Array.isArray(input) || isMap(input);
    if (!isPairs && !isKeyed(input)) {
      return mismatch(input, run, 'an object or an array of pairs', plan);
    }
    const pairs = isPairs
      ? mapPairs(keyStep, valueStep, [...input], run, depth)
      : mapPairs(textKeyStep, valueStep, Object.entries(input), run, depth);
    if (pairs === FAILED) {
      return FAILED;
    }
    const map = new Map(pairs);
    return isPairs || map.size === pairs.length ? map : fail(run, 'type', 'has the same key twice');
  };
}

/** Builds the step that makes a value from input. */
export function buildLoad(schema: Schema, plan: Plan): Step {
  if (isLeaf(schema)) {
    return loadLeafStep(schema, plan);
  }
  if ('walk' in schema) {
    return schema.walk(schema, plan);
  }
  if (schema.kind === 'model') {
    return loadModelStep(schema, plan);
  }
  if (!('children' in schema)) {
    // A model that a maker built is the value, and is validated like any other.
    return plan.options.source === 'maker'
      ? copier(true, plan.stepOf)
      : copier(plan.operation.lenient || schema.excused);
  }
  if (schema.kind === 'nullable') {
    return orNull(plan.stepOf(schema.children[0]));
  }
  return schema.kind === 'map' ? mapStep(schema, plan) : listStep(schema, plan);
}

/** The strict policy: `load`, `parse` and `schemaOf`. */
export const LOADING: Operation = { mode: 'load', build: buildLoad, rules: true, strict: true };

/** The policy of `loadData` and a Dto's `from`. The other lenient policies are variants of it. */
export const FILLING: Operation = { mode: 'load', build: buildLoad, lenient: true, nulls: 'maker', coerce: false };
