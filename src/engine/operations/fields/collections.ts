import { isMap, isSet } from '../../../support';
import { failType } from '../../run/faults';
import { mapItems, mapPairs, orNull } from '../../run/items';
import { isNotData, isStream } from '../../run/not-data';
import { FAILED, type Run, type Step } from '../../run/run';
import { isRow } from '../../schema/resolve';
import type { Collection, Plan } from '../../schema/schema';

/** How an operation goes through the items of a list and the pairs of a map. */
export interface Traversal {
  items(step: Step, items: readonly unknown[], run: Run, depth: number): unknown;
  pairs(keyStep: Step, valueStep: Step, pairs: readonly unknown[], run: Run, depth: number): unknown;
}

const MAPPING: Traversal = { items: mapItems, pairs: mapPairs };

/** The step for a collection that is loaded already. By default it gives an array of the results, in pairs for a map. */
export function loadedCollectionStep({ kind, children }: Collection, plan: Plan, { items, pairs } = MAPPING): Step {
  const [first, second] = children.map(plan.stepOf);
  switch (kind) {
    case 'nullable':
      return orNull(first);
    case 'array':
      return (value, run, depth) =>
        Array.isArray(value) ? items(first, value, run, depth) : failType(run, 'an array');
    case 'set':
      return (value, run, depth) => (isSet(value) ? items(first, [...value], run, depth) : failType(run, 'a Set'));
    case 'map':
      return (value, run, depth) =>
        isMap(value) ? pairs(first, second, [...value], run, depth) : failType(run, 'a Map');
  }
}

/** A step like another, which gives back the value itself unless that one fails. */
export const keepingValue =
  (step: Step): Step =>
  (value, run, depth) =>
    step(value, run, depth) === FAILED ? FAILED : value;

/** Whether an object is keyed data of no declared class, such as an ORM's entity. Generated code takes it as it is. */
export const isOrdinaryRow = (value: unknown): boolean => isRow(value) && !isNotData(value) && !isStream(value);
