import { NATIVE } from '../api/property';
import {
  childrenOf,
  fieldDecorator,
  hasType,
  isChoice,
  type MemberContext,
  misdeclared,
  nextSerial,
  type Schema,
  SCHEMA,
} from '../engine/layers';

/** Nothing if the field can hold what the type loads, and otherwise a type that no key has. */
type Holds<Target, Key, T> = Key extends keyof Target
  ? [T] extends [Target[Key]]
    ? unknown
    : { 'the field cannot hold the loaded type': T }
  : unknown;

/** What every `as*` function returns: a property decorator, which is also a type. */
export interface FieldType<T> {
  <Value>(value: unknown, context: MemberContext<Value> & Holds<[Value], 0, T>, none?: never): void;
  <Target extends object, Key extends string | symbol>(
    target: Target,
    key: Key & Holds<Target, Key, T>,
    descriptor?: PropertyDescriptor,
  ): void;
  /** Whether a value has this type. Rules do not run. */
  compatibleWith(value: unknown): value is T;
}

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
export function fieldTypeOf<T>(build: () => Schema): FieldType<T> {
  const serial = nextSerial();
  const type = (...parameters: [any, any]): void => fieldDecorator({ type, extras: NATIVE }, serial)(...parameters);
  return Object.assign(type, {
    [SCHEMA]: lazily(build),
    compatibleWith: (value: unknown): value is T => hasType(type, value),
  });
}
