import { convertEach, type Dictionary } from '../engine';
import { loadData } from '../api/load';
import { getProperties } from './index';
import { assert } from '../api/validate';

// The remaining functions of class-model.

/** `assert`, under the name that class-model also has for it. */
export const assertModel: typeof assert = assert;

/** A shallow plain object of an instance's declared fields, by property name. It is no JSON: it holds hidden fields too. */
export const toStructure = <T extends object>(model: T): T =>
  Object.fromEntries(getProperties(model).map((key) => [key, (model as Dictionary)[key]])) as T;

/** Fills `getModel()` as `loadData` does and returns it, or throws a `ModelError` unless it is then valid. */
export function loadValidAssert<T extends object>(getModel: () => T, data: unknown): T {
  const model = getModel();
  loadData(model, data, (error) => {
    throw error;
  });
  assert(model);
  return model;
}

/** `loadValidAssert` for each item. The error holds the faults of them all, each under its index. */
export function loadValidAssertArray<T extends object>(getModel: () => T, data: readonly unknown[]): T[] {
  return convertEach((item) => loadValidAssert(getModel, item), data);
}
