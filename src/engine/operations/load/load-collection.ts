import { fail } from '../../run/faults';
import { mapItems, mapPairs } from '../../run/items';
import { FAILED, type Step, unlessFailed } from '../../run/run';
import { isLeaf, schemasIn } from '../../schema/nodes';
import type { Collection, Plan } from '../../schema/schema';
import { isKeyed, isMap, isSet } from '../../support/values';
import { activeGenerators } from '../active-generators';
import { failContainer } from '../fields/collections';
import { loadLeafStep } from './load-leaf';

function itemsStep(list: Collection, itemStep: Step, plan: Plan): Step {
  // A list that can hold itself would wrap a single value again and again.
  const wrapsOne = plan.coerce && !schemasIn(list.children[0]).includes(list);
  return (input, run, depth) => {
    if (Array.isArray(input)) {
      return mapItems(itemStep, input, run, depth);
    }
    if (list.kind === 'set' && isSet(input)) {
      return mapItems(itemStep, [...input], run, depth);
    }
    if (wrapsOne && input != null) {
      return mapItems(itemStep, [input], run, depth);
    }
    return failContainer(input, run, 'an array', plan);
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
    if (!isKeyed(input)) {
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
