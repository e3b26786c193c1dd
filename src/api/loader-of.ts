import { type Loaded, type LoadOptions, prepareLoad, type Result, type Type } from '../engine/layers';
import { type JsonInput, parse, tryParse } from './json';
import { loadAsync, tryLoadAsync } from './load';
import { checkedOptions } from './options';

/** The loading calls for one type. None needs `this`, and each ignores further arguments, so `rows.map(loader.load)` works. */
export interface Loader<T> {
  /** As `load`. */
  load: (data: unknown) => T;
  /** As `tryLoad`. */
  tryLoad: (data: unknown) => Result<T>;
  /** As `loadAsync`. */
  loadAsync: (data: unknown) => Promise<T>;
  /** As `tryLoadAsync`. */
  tryLoadAsync: (data: unknown) => Promise<Result<T>>;
  /** As `parse`. */
  parse: (text: JsonInput) => T;
  /** As `tryParse`. */
  tryParse: (text: JsonInput) => Result<T>;
}

/**
 * Resolves a type and its options once, which makes each load quicker. A later declaration or `configure` is seen.
 * @example
 * const orders = loaderOf(Order, { unknown: 'reject' });
 * const order = orders.load(body);
 */
export function loaderOf<const T extends Type>(type: T, given?: LoadOptions): Loader<Loaded<T>> {
  // A copy, so that all six calls keep to the options as they are now.
  const options = given && { ...checkedOptions(given) };
  if (Array.isArray(options?.groups)) {
    options.groups = [...options.groups];
  }
  return {
    ...prepareLoad(type, options),
    loadAsync: (data) => loadAsync(type, data, options),
    tryLoadAsync: (data) => tryLoadAsync(type, data, options),
    parse: (text) => parse(type, text, options),
    tryParse: (text) => tryParse(type, text, options),
  };
}
