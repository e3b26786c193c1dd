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
import { type FieldType, fieldTypeOf } from './field-type';

const resolveAll = (call: string, types: readonly Type[]): Schema[] =>
  Array.isArray(types) ? types.map((type) => resolveType(type)) : misdeclared(`${call} takes an array of types`);

/**
 * An instance of a class, with the fields that it declares.
 * @example
 * `@asClass(Address) address!: Address;`
 */
export const asClass = factory('asClass', <const T extends Callable>(type: T): FieldType<Loaded<T>> =>
  fieldTypeOf(() => resolveType(type)),
);

/**
 * An array. With `split`, coercion also reads one text that is cut there, such as `ids=1,2`.
 * @example
 * `@asArray(Line) lines!: Line[];`
 */
export const asArray = factory(
  'asArray',
  <const T extends Type>(item: T, options?: { split?: string }): FieldType<Loaded<T>[]> => {
    assertKnownOptions('asArray', options, ['split']);
    const split = options?.split;
    if (split !== undefined && !(isString(split) && split)) {
      misdeclared('asArray takes split as a string that is not empty');
    }
    return fieldTypeOf(() => {
      const array = collectionOf('array', resolveType(item));
      return split ? { ...array, split } : array;
    });
  },
);

/** A Set, which JSON holds as an array. */
export const asSet = factory('asSet', <const T extends Type>(item: T): FieldType<Set<Loaded<T>>> =>
  fieldTypeOf(() => collectionOf('set', resolveType(item))),
);

/** A Map, which JSON holds as an object if its keys are strings, and as pairs otherwise. */
export const asMap = factory(
  'asMap',
  <const K extends Type, const V extends Type>(key: K, value: V): FieldType<Map<Loaded<K>, Loaded<V>>> =>
    fieldTypeOf(() => mapOf(resolveType(key), resolveType(value))),
);

/** The type, or null. */
export const asNullable = factory('asNullable', <const T extends Type>(type: T): FieldType<Loaded<T> | null> =>
  fieldTypeOf(() => collectionOf('nullable', resolveType(type))),
);

/** The options of `asRecord`. */
export interface RecordOptions<Keys extends Type> {
  /** The type that each key must have, such as an enum, a literal or `asUuidString()`. No key has to be there. */
  keys?: Keys;
}

/** A record whose keys are of one type. Of a fixed set of keys, any may be missing. */
export type KeyedRecord<Key, Value> = string extends Key
  ? Record<string, Value>
  : number extends Key
    ? Record<number, Value>
    : Partial<Record<Key & PropertyKey, Value>>;

/**
 * An object with any keys, or with `keys` of one type, whose values have one type.
 * @example
 * `@asRecord(Number) prices!: Record<string, number>;`
 */
export const asRecord = factory(
  'asRecord',
  <const T extends Type, const Keys extends Type = StringConstructor>(
    value: T,
    options?: RecordOptions<Keys>,
  ): FieldType<KeyedRecord<Loaded<Keys>, Loaded<T>>> => {
    assertKnownOptions('asRecord', options, ['keys']);
    const keys = options?.keys;
    return fieldTypeOf(() => recordOf(resolveType(value), keys && resolveType(keys)));
  },
);

/** An array with one item of each type, in order. */
export const asTuple = factory(
  'asTuple',
  <const T extends readonly Type[]>(items: T): FieldType<{ -readonly [K in keyof T]: Loaded<T[K]> }> =>
    fieldTypeOf(() => tupleOf(resolveAll('asTuple', items))),
);

/** How `asUnion` picks a member. By default it is the first that loads. */
export interface UnionOptions {
  /** The field whose value tells the classes apart. */
  tag?: string;
  /** `'best'` takes the class that declares most of the input's keys. */
  match?: 'first' | 'best';
}

/**
 * One of several types.
 * @example
 * `@asUnion([Pickup, Courier], { tag: 'kind' }) delivery!: Pickup | Courier;`
 */
export const asUnion = factory(
  'asUnion',
  <const T extends readonly Type[]>(members: T, options?: UnionOptions): FieldType<Loaded<T[number]>> => {
    assertKnownOptions('asUnion', options, ['tag', 'match']);
    assertChoice('The option match of asUnion', options?.match, ['first', 'best']);
    return fieldTypeOf(() => unionOf(resolveAll('asUnion', members), options ?? {}));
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
export const asCustom = factory('asCustom', <T>(wireType: Type, custom: CustomType<T>): FieldType<T> => {
  if ([custom?.is, custom?.load, custom?.dump].some((part) => typeof part !== 'function')) {
    misdeclared('asCustom takes a wire type and the functions { is, load, dump }');
  }
  // Called as methods, since they may use `this`.
  const convert = { load: (wire: unknown) => custom.load(wire), dump: (value: unknown) => custom.dump(value) };
  return fieldTypeOf(() => customOf(resolveType(wireType), (value) => custom.is(value), convert));
});
