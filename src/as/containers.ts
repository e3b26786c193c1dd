import { misdeclared } from '../errors/definition-error';
import type { Loaded, Type } from '../metadata/type';
import { walkCustom } from '../operations/composites/custom';
import { walkRecord } from '../operations/composites/record';
import { walkTuple } from '../operations/composites/tuple';
import { walkUnion } from '../operations/composites/union';
import { resembles } from '../operations/composites/union-members';
import { collectionOf, mapOf } from '../schema/nodes';
import { resolveType } from '../schema/resolve';
import type { Composite, Schema } from '../schema/schema';
import type { Callable } from '../support/values';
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
  transformerOf(() => ({ kind: 'record', children: [resolveType(value)], walk: walkRecord }));

/** An array with one item of each type, in order. */
export const asTuple = <const T extends readonly Type[]>(
  items: T,
): ValueTransformer<{ -readonly [K in keyof T]: Loaded<T[K]> }> =>
  transformerOf(() => ({
    kind: 'tuple',
    children: resolveAll('asTuple', items),
    walk: walkTuple,
    is: (value) => Array.isArray(value) && value.length === items.length,
  }));

/** One of several types: the first that loads, or with `tag` the class whose field of that name matches. */
export const asUnion = <const T extends readonly Type[]>(
  members: T,
  options?: { tag?: string },
): ValueTransformer<Loaded<T[number]>> =>
  transformerOf(() => {
    const children = resolveAll('asUnion', members);
    const union: Composite = {
      kind: 'union',
      children,
      walk: walkUnion,
      tag: options?.tag,
      is: (value) => resembles(union, value),
    };
    return union;
  });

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
  return transformerOf(() => ({
    kind: 'custom',
    children: [resolveType(wireType)],
    walk: walkCustom,
    is: (value) => custom.is(value),
    convert: { load: (wire) => custom.load(wire), dump: (value) => custom.dump(value) },
  }));
}
