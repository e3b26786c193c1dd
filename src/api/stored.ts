import { fromBytes, type Loaded, type LoadOptions, toBytes, type Type } from '../engine/layers';
import { checkedOptions } from './options';

/** The options of the calls that read or write literals and bytes. */
export type StoredOptions = Omit<
  LoadOptions,
  'coerce' | 'io' | 'naming' | 'groups' | 'blank' | 'looseKeys' | 'async'
> & {
  /** `false` opens what was stored before a rule became stricter. Types are still checked. */
  rules?: boolean;
};

/** A value as it may be handed in for writing: its collections need not be mutable. */
export type Writable<T> =
  | T
  | (T extends Map<infer K, infer V>
      ? ReadonlyMap<K, V>
      : T extends Set<infer Item>
        ? ReadonlySet<Item>
        : T extends unknown[]
          ? Readonly<T>
          : never);

/** Writes a value as bytes in format version 1, or throws a `ModelError` if it does not fit the type. */
export const encode = <const T extends Type>(
  type: T,
  value: Writable<Loaded<T>>,
  options?: StoredOptions,
): Uint8Array => toBytes(type, value, checkedOptions(options));

/** Reads bytes that `encode` wrote and runs the rules, or throws a `ModelError`. */
export const decode = <const T extends Type>(
  type: T,
  bytes: ArrayBufferLike | ArrayBufferView,
  options?: StoredOptions,
): Loaded<T> => fromBytes(type, bytes, checkedOptions(options));
