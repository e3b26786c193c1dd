// Turns the ways in which forms and queries spell a list into the array that the core reads.

import { isEmptyValue, isKeyed, isObject, isSet, isString, isThenable, lazy } from '../../../support';
import { isTextSource } from '../../run/not-data';
import { type Failed, FAILED, type Run, type Step } from '../../run/run';
import { isList, schemasIn, withoutNull } from '../../schema/nodes';
import type { Collection, Plan, Schema } from '../../schema/schema';
import { fromForm } from './form-input';
import { indexedItems, isIndexed } from './key-paths';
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

/** Gives the items that input stands for, or undefined if it is no list. */
type ReadItems = (input: unknown, run: Run, depth: number) => unknown[] | Failed | undefined;

function itemsReader(list: Collection, plan: Plan): ReadItems {
  const [item] = list.children;
  // A list that can hold itself would wrap a single value again and again.
  const wrapsOne = !schemasIn(item).includes(list);
  const isMisread = misreadTest(item, plan);
  return (given, run, depth) => {
    const input = isTextSource(given) ? fromForm(given as object) : given;
    if (isEmptyForm(input)) {
      return [];
    }
    if (isIndexed(input)) {
      return indexedItems(input, run, depth);
    }
    if (!wrapsOne || input == null || isMisread(input)) {
      return undefined;
    }
    if (list.split && isString(input)) {
      return input.split(list.split).map((piece) => piece.trim());
    }
    return [input];
  };
}

const readPositions: ReadItems = (input, run, depth) =>
  isIndexed(input) ? indexedItems(input, run, depth) : undefined;

/** A list's or tuple's step that under `coerce` also reads numbered keys, and a list's single value. */
export function withTextItems(load: Step, schema: Schema, plan: Plan): Step {
  if (!plan.coerce || !(isList(schema) || schema.kind === 'tuple')) {
    return load;
  }
  const readItems = isList(schema) ? itemsReader(schema, plan) : readPositions;
  return (input, run, depth) => {
    if (Array.isArray(input) || (schema.kind === 'set' && isSet(input))) {
      return load(input, run, depth);
    }
    const items = readItems(input, run, depth);
    return items === FAILED ? FAILED : load(items ?? input, run, depth);
  };
}
