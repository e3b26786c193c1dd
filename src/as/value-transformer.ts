import { checkedOptions } from '../api/options';
import { decode, encode, type StoredOptions, type Writable } from '../api/stored';
import { fromLiteral, SCHEMA, toLiteral } from '../engine/layers';
import type { FieldType } from './field-type';

/** What every `as*` function of the root entry returns: a property decorator, a type, and the ways to store a value of it. */
export interface ValueTransformer<T> extends FieldType<T> {
  /** A JSON-safe literal that loses nothing. The compact form relies on order in place of names. */
  toLiteral(value: Writable<T>, compact?: boolean, options?: StoredOptions): any;
  /** Reads either literal form and runs the rules, or throws a `ModelError`. */
  fromLiteral(literal: unknown, options?: StoredOptions): T;
  /** The value as bytes in format version 1. */
  encode(value: Writable<T>, options?: StoredOptions): Uint8Array;
  /** Reads bytes and runs the rules, or throws a `ModelError`. */
  decode(bytes: ArrayBufferLike | ArrayBufferView, options?: StoredOptions): T;
}

/** `value instanceof ValueTransformer` recognises an `as*` value, from any build. */
export const ValueTransformer = {
  [Symbol.hasInstance]: (value: unknown): value is ValueTransformer<any> =>
    typeof value === 'function' && SCHEMA in value,
};

/** An `as*` function like another, whose types have the methods for literals and bytes. The build marks each call as pure. */
export function storable<Given extends unknown[], T>(
  make: (...given: Given) => FieldType<T>,
): (...given: Given) => ValueTransformer<T> {
  return (...given) => {
    const type = make(...given);
    return Object.assign(type, {
      toLiteral: (value: unknown, compact?: boolean, options?: StoredOptions) =>
        toLiteral(type, value, compact, checkedOptions(options)),
      fromLiteral: (literal: unknown, options?: StoredOptions) => fromLiteral(type, literal, checkedOptions(options)),
      encode: (value: any, options?: StoredOptions) => encode<any>(type, value, options),
      decode: (bytes: ArrayBufferView, options?: StoredOptions) => decode<any>(type, bytes, options),
    });
  };
}
