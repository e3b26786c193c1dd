import { NATIVE } from '../api/property';
import { decode, encode, type StoredOptions, type Writable } from '../api/stored';
import {
  childrenOf,
  fieldDecorator,
  fromLiteral,
  hasType,
  isChoice,
  type MemberContext,
  misdeclared,
  nextSerial,
  SCHEMA,
  type Schema,
  toLiteral,
} from '../engine/layers';

/** Nothing if the field can hold what the type loads, and otherwise a type that no key has. */
type Holds<Target, Key, T> = Key extends keyof Target
  ? [T] extends [Target[Key]]
    ? unknown
    : { 'the field cannot hold the loaded type': T }
  : unknown;

/** What every `as*` function returns: a property decorator, a type, and the ways to store a value of it. */
export interface ValueTransformer<T> {
  <Value>(value: unknown, context: MemberContext<Value> & Holds<[Value], 0, T>, none?: never): void;
  <Target extends object, Key extends string | symbol>(
    target: Target,
    key: Key & Holds<Target, Key, T>,
    descriptor?: PropertyDescriptor,
  ): void;
  /** Whether a value has this type. Rules do not run. */
  compatibleWith(value: unknown): value is T;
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

function isChoiceOf(schema: Schema, member: Schema): boolean {
  const addsNoLevel = isChoice(schema) || schema.kind === 'custom';
  return schema === member || (addsNoLevel && childrenOf(schema).some((child) => isChoiceOf(child, member)));
}

/** Resolves once, on first use, when the classes and thunks that the type names exist. */
function lazily(build: () => Schema): () => Schema {
  let schema: Schema | undefined;
  let isBuilding = false;
  let standIn: Schema | undefined;
  return () => {
    if (schema) {
      return schema;
    }
    // A type that contains itself gets an object that is filled in afterwards.
    if (isBuilding) {
      return (standIn ??= {} as Schema);
    }
    isBuilding = true;
    try {
      const built = build();
      if (standIn && isChoiceOf(built, standIn)) {
        misdeclared('A type cannot be a member of itself: put a collection or a class between');
      }
      schema = standIn ? Object.assign(standIn, built) : built;
      return schema;
    } finally {
      isBuilding = false;
    }
  };
}

/** Makes the `as*` value for a schema. */
export function transformerOf<T>(build: () => Schema): ValueTransformer<T> {
  const serial = nextSerial();
  const type = (...parameters: [any, any]): void => fieldDecorator({ type, extras: NATIVE }, serial)(...parameters);
  return Object.assign(type, {
    [SCHEMA]: lazily(build),
    compatibleWith: (value: unknown): value is T => hasType(type, value),
    toLiteral: (value: unknown, compact?: boolean, options?: StoredOptions) => toLiteral(type, value, compact, options),
    fromLiteral: (literal: unknown, options?: StoredOptions) => fromLiteral(type, literal, options),
    encode: (value: any, options?: StoredOptions) => encode<any>(type, value, options),
    decode: (bytes: ArrayBufferView, options?: StoredOptions) => decode<any>(type, bytes, options),
  });
}
