import { isMap, isSet } from '../../../support';
import { fail, shouldBe } from '../../run/faults';
import { mapItems, mapPairs } from '../../run/items';
import { failShape, isKeyedData } from '../../run/not-data';
import { FAILED, type Step, unlessFailed } from '../../run/run';
import { worded } from '../../run/wording';
import { type Leaf, readLeafStep } from '../../schema/leaves/leaf';
import { isLeaf } from '../../schema/nodes';
import type { Collection, Plan, Schema } from '../../schema/schema';
import { withoutSecrets } from '../fields/secrets';
import { activeGenerators } from '../generate/active-generators';

function itemsStep(item: Schema, itemStep: Step): Step {
  const { isNothing } = item as Leaf;
  return (input, run, depth) => {
    if (!Array.isArray(input)) {
      return failShape(run, 'an array', input);
    }
    return mapItems(itemStep, isNothing ? input.filter((each) => !isNothing(each)) : input, run, depth);
  };
}

/** Builds the step that loads an array. */
export function loadArrayStep({ children: [item] }: Collection, plan: Plan): Step {
  const itemStep = plan.stepOf(item);
  const step = itemsStep(item, itemStep);
  return activeGenerators(plan)?.listLoader(item, itemStep, step) ?? step;
}

/** Builds the step that loads a Set, from an array or another Set. */
export function loadSetStep({ children: [item] }: Collection, plan: Plan): Step {
  const step = itemsStep(item, plan.stepOf(item));
  return (input, run, depth) =>
    unlessFailed(step(isSet(input) ? [...input] : input, run, depth), (items) => new Set(items));
}

const MAP_NOUN = 'an object or an array of pairs';

/** Builds the step that loads a Map, from pairs or from an object. `leafStepOf` reads an object's keys. */
export function loadMapStep({ children: [key, value] }: Collection, plan: Plan, leafStepOf = readLeafStep): Step {
  const keyStep = plan.stepOf(key);
  const valueStep = plan.stepOf(value);
  // An object's keys are text, whatever the map's key type.
  const textKeyStep = isLeaf(key) && key.primitive !== 'string' ? leafStepOf(key, true) : keyStep;
  return (input, run, depth) => {
    if (Array.isArray(input) || isMap(input)) {
      return unlessFailed(mapPairs(keyStep, valueStep, [...input], run, depth), (pairs) => new Map(pairs));
    }
    if (!isKeyedData(input)) {
      return failShape(run, MAP_NOUN, input, shouldBe(MAP_NOUN, 'pairs'));
    }
    const pairs = mapPairs(textKeyStep, valueStep, Object.entries(withoutSecrets(input, plan)), run, depth);
    if (pairs === FAILED) {
      return FAILED;
    }
    const map = new Map(pairs);
    return map.size === pairs.length ? map : fail(run, 'type', worded('type.repeated', 'has the same key twice'));
  };
}
