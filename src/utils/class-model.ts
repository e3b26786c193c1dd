import { assert } from '../api/validate';
import {
  errorOf,
  failThrown,
  failType,
  isBeingSampled,
  mapItems,
  ModelError,
  startRun,
  type Step,
} from '../engine/layers';
import { fill, LOAD_DATA } from '../lenient/fill';
import type { Dictionary } from '../support';
import { getProperties } from './';

// The functions of class-model.

/**
 * Fills an existing instance without running rules. If a value cannot be built, it leaves the instance as it was,
 * calls `onError` and returns false.
 */
export function loadData(model: object, data: unknown, onError?: ((error: ModelError) => void) | null): boolean {
  if (isBeingSampled(model?.constructor)) {
    return true;
  }
  const makeError = fill(LOAD_DATA, model, data);
  if (makeError) {
    onError?.(makeError());
  }
  return !makeError;
}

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

/** Converts each item of a list, and gathers the `ModelError`s that this throws into one. */
function convertEach<T>(convert: (item: unknown) => T, items: unknown): T[] {
  const run = startRun();
  const step: Step = (item) => {
    try {
      return convert(item);
    } catch (error) {
      if (error instanceof ModelError) {
        return failThrown(run, error);
      }
      throw error;
    }
  };
  const results = Array.isArray(items) ? mapItems(step, items, run, 0) : failType(run, 'an array');
  if (run.count) {
    throw errorOf(run);
  }
  return results;
}
