import {
  assertChoice,
  assertKnownOptions,
  type ClassRecord,
  decoratedClass,
  type Invariant,
  misdeclared,
  recordClass,
  type TypeDecorator,
  UNKNOWN_KEYS,
  type UnknownKeys,
} from '../engine/layers';
import { type Callable, NAMING_STYLES, type NamingStyle } from '../support';

/** What `@modelOptions` can say about a class. */
export interface ModelOptions {
  /** Its name in JSON Schema and OpenAPI. */
  name?: string;
  /** The style of its wire names. */
  naming?: NamingStyle;
  /** What loading does with keys that it does not declare. */
  unknown?: UnknownKeys;
  /** Builds the instance from the loaded fields, by property name, for a class whose constructor needs them. */
  create?: (values: any) => object;
}

const classDecorator =
  (name: string, record: ClassRecord): TypeDecorator =>
  (target, context) => {
    const type = decoratedClass(name, target, context);
    assertChoice(`${type.name}: naming`, record.naming, NAMING_STYLES);
    assertChoice(`${type.name}: unknown`, record.unknown, UNKNOWN_KEYS);
    recordClass(type, record);
  };

/** Says how a class is named, read and built. Subclasses inherit all but `name`. */
export function modelOptions(options: ModelOptions): TypeDecorator {
  if (typeof options === 'function') {
    misdeclared('@modelOptions needs brackets: write @modelOptions({ … })');
  }
  assertKnownOptions('@modelOptions', options, ['name', 'naming', 'unknown', 'create']);
  const { name, naming, unknown, create } = options;
  if (create !== undefined && typeof create !== 'function') {
    misdeclared('@modelOptions: create should be a function');
  }
  return classDecorator('modelOptions', { name, naming, unknown, create });
}

// A check is a plain function. Only a class has a prototype that cannot be replaced.
const isClass = (value: Callable): boolean => Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;

/** Adds a check on the whole object, run once its fields are all valid. `at` names the field that gets the issue. */
export function invariant(
  check: (self: any, context: any) => boolean | string[],
  options?: Pick<Invariant, 'at' | 'message'>,
): TypeDecorator {
  if (typeof check !== 'function' || isClass(check)) {
    misdeclared('@invariant needs brackets and a check: write @invariant((self) => …)');
  }
  assertKnownOptions('@invariant', options, ['at', 'message']);
  return classDecorator('invariant', { invariants: [{ ...options, check }] });
}
