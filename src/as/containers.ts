import {
  assertChoice,
  assertKnownOptions,
  collectionOf,
  customOf,
  factory,
  type Loaded,
  mapOf,
  misdeclared,
  recordOf,
  resolveType,
  type Schema,
  tupleOf,
  type Type,
  unionOf,
} from '../engine/layers';
import { type Callable, isString } from '../support';
import { transformerOf, ValueTransformer } from './value-transformer';

const resolveAll = (call: string, types: readonly Type[]): Schema[] =>
  Array.isArray(types) ? types.map((type) => resolveType(type)) : misdeclared(`${call} takes an array of types`);

/** An instance of a class, with the fields that it declares. */
export const asClass = factory('asClass', <const T extends Callable>(type: T): ValueTransformer<Loaded<T>> =>
  transformerOf(() => resolveType(type)),
);

/** An array. With `split`, coercion also reads one text that is cut there, such as `ids=1,2`. */
export const asArray = factory(
  'asArray',
  <const T extends Type>(item: T, options?: { split?: string }): ValueTransformer<Loaded<T>[]> => {
    assertKnownOptions('asArray', options, ['split']);
    const split = options?.split;
    if (split !== undefined && !(isString(split) && split)) {
      misdeclared('asArray takes split as a string that is not empty');
    }
    return transformerOf(() => {
      const array = collectionOf('array', resolveType(item));
      return split ? { ...array, split } : array;
    });
  },
);

/** A Set, which JSON holds as an array. */
export const asSet = factory('asSet', <const T extends Type>(item: T): ValueTransformer<Set<Loaded<T>>> =>
  transformerOf(() => collectionOf('set', resolveType(item))),
);

/** A Map, which JSON holds as an object if its keys are strings, and as pairs otherwise. */
export const asMap = factory(
  'asMap',
  <const K extends Type, const V extends Type>(key: K, value: V): ValueTransformer<Map<Loaded<K>, Loaded<V>>> =>
    transformerOf(() => mapOf(resolveType(key), resolveType(value))),
);

/** The type, or null. */
export const asNullable = factory('asNullable', <const T extends Type>(type: T): ValueTransformer<Loaded<T> | null> =>
  transformerOf(() => collectionOf('nullable', resolveType(type))),
);

/** An object with any keys, whose values have one type. */
export const asRecord = factory(
  'asRecord',
  <const T extends Type>(value: T): ValueTransformer<Record<string, Loaded<T>>> =>
    transformerOf(() => recordOf(resolveType(value))),
);

/** An array with one item of each type, in order. */
export const asTuple = factory(
  'asTuple',
  <const T extends readonly Type[]>(items: T): ValueTransformer<{ -readonly [K in keyof T]: Loaded<T[K]> }> =>
    transformerOf(() => tupleOf(resolveAll('asTuple', items))),
);

/** How `asUnion` picks a member. By default it is the first that loads. */
export interface UnionOptions {
  /** The field whose value tells the classes apart. */
  tag?: string;
  /** `'best'` takes the class that declares most of the input's keys. */
  match?: 'first' | 'best';
}

/** One of several types. */
export const asUnion = factory(
  'asUnion',
  <const T extends readonly Type[]>(members: T, options?: UnionOptions): ValueTransformer<Loaded<T[number]>> => {
    assertKnownOptions('asUnion', options, ['tag', 'match']);
    assertChoice('The option match of asUnion', options?.match, ['first', 'best']);
    return transformerOf(() => unionOf(resolveAll('asUnion', members), options ?? {}));
  },
);

/** How `asCustom` converts a value. */
export interface CustomType<T> {
  /** Recognises a loaded value. */
  is(value: any): boolean;
  /** Gets a value of the wire type, and throws to refuse it. */
  load(wire: any): T;
  dump(value: any): unknown;
}

/** A value of your own, such as a decimal, that travels as another type. */
export const asCustom = factory('asCustom', <T>(wireType: Type, custom: CustomType<T>): ValueTransformer<T> => {
  if ([custom?.is, custom?.load, custom?.dump].some((part) => typeof part !== 'function')) {
    misdeclared('asCustom takes a wire type and the functions { is, load, dump }');
  }
  // Called as methods, since they may use `this`.
  const convert = { load: (wire: unknown) => custom.load(wire), dump: (value: unknown) => custom.dump(value) };
  return transformerOf(() => customOf(resolveType(wireType), (value) => custom.is(value), convert));
});
