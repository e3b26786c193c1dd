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
import { checkedOptions } from './options';

/**
 * Turns data into a value of the type, or throws a `ModelError` with every fault. The data is never changed.
 * @example
 * const user = load(User, body);
 * const users = load([User], rows, { unknown: 'reject' });
 */
export const load = <const T extends Type>(type: T, data: unknown, options?: LoadOptions): Loaded<T> =>
  loadOrThrow(LOAD, type, data, checkedOptions(options));

/**
 * Like `load`, but returns the faults and creates no `Error`.
 * @example
 * const result = tryLoad(User, body);
 * if (!result.ok) console.log(result.errors);
 */
export const tryLoad = <const T extends Type>(type: T, data: unknown, options?: LoadOptions): Result<Loaded<T>> =>
  loadResult(type, data, checkedOptions(options));

/** Like `tryLoad`, and also runs the async rules. */
export const tryLoadAsync = <const T extends Type>(
  type: T,
  data: unknown,
  options?: LoadOptions,
): Promise<Result<Loaded<T>>> => loadResultAsync(type, data, checkedOptions(options));

/**
 * Like `load`, and also runs the async rules.
 * @example
 * const signup = await loadAsync(Signup, body, { context: { users } });
 */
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
