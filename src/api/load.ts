import { isBeingSampled, loadInto } from '../engine';
import {
  isObject,
  LOAD,
  type Loaded,
  type LoadOptions,
  loadOrThrow,
  loadResult,
  loadResultAsync,
  misdeclared,
  ModelError,
  type Operation,
  type Result,
  schemaOfInstance,
  type Type,
} from '../engine/index';
import { LOAD_DATA } from './policies';

/** Turns data into a value of the type, or throws a `ModelError` with every fault. The data is never changed. */
export const load = <const T extends Type>(type: T, data: unknown, options?: LoadOptions): Loaded<T> =>
  loadOrThrow(LOAD, type, data, options);

/** Like `load`, but returns the faults and creates no `Error`. */
export const tryLoad = <const T extends Type>(type: T, data: unknown, options?: LoadOptions): Result<Loaded<T>> =>
  loadResult(LOAD, type, data, options);

/** Like `tryLoad`, and also runs the async rules. */
export const tryLoadAsync = <const T extends Type>(
  type: T,
  data: unknown,
  options?: LoadOptions,
): Promise<Result<Loaded<T>>> => loadResultAsync(LOAD, type, data, options);

/** Like `load`, and also runs the async rules. */
export async function loadAsync<const T extends Type>(
  type: T,
  data: unknown,
  options?: LoadOptions,
): Promise<Loaded<T>> {
  const result = await tryLoadAsync(type, data, options);
  if (!result.ok) {
    throw new ModelError(result.issues);
  }
  return result.value;
}

/**
 * Fills an existing instance under a lenient policy. If anything is wrong, the instance is unchanged, and the
 * result makes the error.
 */
export function fill(loader: Operation, model: object, data: unknown): (() => ModelError) | undefined {
  const schema = isObject(model) && schemaOfInstance(model);
  if (!schema || schema.kind !== 'model') {
    misdeclared('Pass an instance of a class that declares fields with @property');
  }
  return loadInto(loader, schema.type, data, model);
}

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
