import {
  type Callable,
  collectionOf,
  customOf,
  type Loaded,
  mapOf,
  misdeclared,
  recordOf,
  resolveType,
  type Schema,
  tupleOf,
  type Type,
  unionOf,
} from '../engine/index';
import { transformerOf, type ValueTransformer } from './value-transformer';

const resolveAll = (call: string, types: readonly Type[]): Schema[] =>
  Array.isArray(types) ? types.map((type) => resolveType(type)) : misdeclared(`${call} takes an array of types`);

/** An instance of a class, with the fields that it declares. */
export const asClass = <const T extends Callable>(type: T): ValueTransformer<Loaded<T>> =>
  transformerOf(() => resolveType(type));

/** An array. */
export const asArray = <const T extends Type>(item: T): ValueTransformer<Loaded<T>[]> =>
  transformerOf(() => collectionOf('array', resolveType(item)));

/** A Set, which JSON holds as an array. */
export const asSet = <const T extends Type>(item: T): ValueTransformer<Set<Loaded<T>>> =>
  transformerOf(() => collectionOf('set', resolveType(item)));

/** A Map, which JSON holds as an object if its keys are strings, and as pairs otherwise. */
export const asMap = <const K extends Type, const V extends Type>(
  key: K,
  value: V,
): ValueTransformer<Map<Loaded<K>, Loaded<V>>> => transformerOf(() => mapOf(resolveType(key), resolveType(value)));

/** The type, or null. */
export const asNullable = <const T extends Type>(type: T): ValueTransformer<Loaded<T> | null> =>
  transformerOf(() => collectionOf('nullable', resolveType(type)));

/** An object with any keys, whose values have one type. */
export const asRecord = <const T extends Type>(value: T): ValueTransformer<Record<string, Loaded<T>>> =>
  transformerOf(() => recordOf(resolveType(value)));

/** An array with one item of each type, in order. */
export const asTuple = <const T extends readonly Type[]>(
  items: T,
): ValueTransformer<{ -readonly [K in keyof T]: Loaded<T[K]> }> =>
  transformerOf(() => tupleOf(resolveAll('asTuple', items)));

/** One of several types: the first that loads, or with `tag` the class whose field of that name matches. */
export const asUnion = <const T extends readonly Type[]>(
  members: T,
  options?: { tag?: string },
): ValueTransformer<Loaded<T[number]>> => transformerOf(() => unionOf(resolveAll('asUnion', members), options ?? {}));

/** How `asCustom` converts a value. */
export interface CustomType<T> {
  /** Recognises a loaded value. */
  is(value: any): boolean;
  /** Gets a value of the wire type, and throws to refuse it. */
  load(wire: any): T;
  dump(value: any): unknown;
}

/** A value of your own, such as a decimal, that travels as another type. */
export function asCustom<T>(wireType: Type, custom: CustomType<T>): ValueTransformer<T> {
  if ([custom?.is, custom?.load, custom?.dump].some((part) => typeof part !== 'function')) {
    misdeclared('asCustom takes a wire type and the functions { is, load, dump }');
  }
  // Called as methods, since they may use `this`.
  const convert = { load: (wire: unknown) => custom.load(wire), dump: (value: unknown) => custom.dump(value) };
  return transformerOf(() => customOf(resolveType(wireType), (value) => custom.is(value), convert));
}
