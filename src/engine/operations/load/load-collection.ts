import { fail } from '../../run/faults';
import { mapItems, mapPairs } from '../../run/items';
import { isKeyedData, isTextSource } from '../../run/not-data';
import { type Failed, FAILED, type Run, type Step, unlessFailed } from '../../run/run';
import type { Leaf } from '../../schema/leaves/leaf';
import { isLeaf, schemasIn, withoutNull } from '../../schema/nodes';
import type { Collection, Plan, Schema } from '../../schema/schema';
import { lazy } from '../../support/cached';
import { isEmptyValue, isKeyed, isMap, isObject, isSet, isString, isThenable } from '../../support/values';
import { activeGenerators } from '../active-generators';
import { failContainer } from '../fields/collections';
import { fromForm } from './form-input';
import { indexedItems, isIndexed } from './key-paths';
import { loadLeafStep } from './load-leaf';
import { keyMatcher } from './match-keys';

const isEmptyForm = (input: unknown): boolean =>
  isObject(input) && !Object.getPrototypeOf(input) && !Object.keys(input).length;

/** Builds the test for input that would lose its content as a list's one item, such as rows under their ids. */
function misreadTest(item: Schema, plan: Plan): (input: unknown) => boolean {
  const model = withoutNull(item);
  if (model.kind !== 'model') {
    return isThenable;
  }
  const match = lazy(() => keyMatcher(model.shape(), plan));
  return (input) => {
    if (!isKeyed(input)) {
      return isThenable(input);
    }
    const holdsOnlyRows = Object.entries(input).every(
      ([key, value]) => isKeyed(value) && match()(key, input) === undefined,
    );
    return isIndexed(input, 'some') || (holdsOnlyRows && !isEmptyValue(input));
  };
}

function itemsStep(list: Collection, itemStep: Step, plan: Plan): Step {
  const {
    children: [item],
    split,
  } = list;
  // A list that can hold itself would wrap a single value again and again.
  const wrapsOne = plan.coerce && !schemasIn(item).includes(list);
  const { isNothing } = item as Leaf;
  const isMisread = misreadTest(item, plan);
  const itemsOf = (input: any, run: Run, depth: number): unknown[] | Failed | undefined => {
    if (Array.isArray(input)) {
      return input;
    }
    if (list.kind === 'set' && isSet(input)) {
      return [...input];
    }
    if (plan.coerce && isTextSource(input)) {
      return itemsOf(fromForm(input), run, depth);
    }
    if (plan.coerce && isEmptyForm(input)) {
      return [];
    }
    if (plan.coerce && isIndexed(input)) {
      return indexedItems(input, run, depth);
    }

    if (!wrapsOne || input == null || isMisread(input)) {
      return undefined;
    }
    return split && isString(input) ? input.split(split).map((piece) => piece.trim()) : [input];
  };
  return (input, run, depth) => {
    const items = itemsOf(input, run, depth);
    if (items === FAILED) {
      return FAILED;
    }
    if (!items) {
      return failContainer(input, run, 'an array', plan);
    }
    return mapItems(itemStep, isNothing ? items.filter((each) => !isNothing(each)) : items, run, depth);
  };
}

/** Builds the step that loads an array. */
export function loadArrayStep(array: Collection, plan: Plan): Step {
  const [item] = array.children;
  const itemStep = plan.stepOf(item);
  const step = itemsStep(array, itemStep, plan);
  return activeGenerators()?.listLoader(item, itemStep, step) ?? step;
}

/** Builds the step that loads a Set. */
export function loadSetStep(set: Collection, plan: Plan): Step {
  const step = itemsStep(set, plan.stepOf(set.children[0]), plan);
  return (input, run, depth) => unlessFailed(step(input, run, depth), (items) => items && new Set(items));
}

/** Builds the step that loads a Map, from pairs or from an object. */
export function loadMapStep({ children: [key, value] }: Collection, plan: Plan): Step {
  const keyStep = plan.stepOf(key);
  const valueStep = plan.stepOf(value);
  // An object's keys are text, whatever the map's key type.
  const textKeyStep = isLeaf(key) && key.primitive !== 'string' ? loadLeafStep(key, plan, true) : keyStep;
  return (input, run, depth) => {
    if (Array.isArray(input) || isMap(input)) {
      return unlessFailed(mapPairs(keyStep, valueStep, [...input], run, depth), (pairs) => new Map(pairs));
    }
    if (!isKeyedData(input)) {
      return failContainer(input, run, 'an object or an array of pairs', plan);
    }
    const pairs = mapPairs(textKeyStep, valueStep, Object.entries(input), run, depth);
    if (pairs === FAILED) {
      return FAILED;
    }
    const map = new Map(pairs);
    return map.size === pairs.length ? map : fail(run, 'type', 'has the same key twice');
  };
}
