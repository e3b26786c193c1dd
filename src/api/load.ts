import {
  LOAD,
  type Loaded,
  type LoadOptions,
  loadOrThrow,
  loadResult,
  loadResultAsync,
  ModelError,
  type Result,
  type Type,
} from '../engine/layers';

/** Turns data into a value of the type, or throws a `ModelError` with every fault. The data is never changed. */
export const load = <const T extends Type>(type: T, data: unknown, options?: LoadOptions): Loaded<T> =>
  loadOrThrow(LOAD, type, data, options);

/** Like `load`, but returns the faults and creates no `Error`. */
export const tryLoad = <const T extends Type>(type: T, data: unknown, options?: LoadOptions): Result<Loaded<T>> =>
  loadResult(type, data, options);

/** Like `tryLoad`, and also runs the async rules. */
export const tryLoadAsync = <const T extends Type>(
  type: T,
  data: unknown,
  options?: LoadOptions,
): Promise<Result<Loaded<T>>> => loadResultAsync(type, data, options);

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
