import {
  assertChoice,
  assertKnownOptions,
  type ClassRecord,
  decoratedClass,
  misdeclared,
  recordClass,
  type TypeDecorator,
  UNKNOWN_KEYS,
  type UnknownKeys,
} from '../engine/layers';
import { type Callable, isString, NAMING_STYLES, type NamingStyle } from '../support';
import { setDumpingToJson } from './to-json';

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
  /** Makes `JSON.stringify` of an instance write what `dump` does, and so no hidden field. */
  toJSON?: boolean;
}

const classDecorator =
  (name: string, record: ClassRecord): TypeDecorator =>
  (target, context) => {
    const type = decoratedClass(name, target, context);
    assertChoice(`${type.name}: naming`, record.naming, NAMING_STYLES);
    assertChoice(`${type.name}: unknown`, record.unknown, UNKNOWN_KEYS);
    recordClass(type, record);
  };

/**
 * Says how a class is named, read and built. Subclasses inherit all but `name`.
 * @example
 * `@modelOptions({ naming: 'LOWER_UNDERSCORE', toJSON: true }) class User {}`
 */
export function modelOptions(options: ModelOptions): TypeDecorator {
  if (typeof options === 'function') {
    misdeclared('@modelOptions needs brackets: write @modelOptions({ … })');
  }
  assertKnownOptions('@modelOptions', options, ['name', 'naming', 'unknown', 'create', 'toJSON']);
  const { name, naming, unknown, create, toJSON } = options;
  if (create !== undefined && typeof create !== 'function') {
    misdeclared('@modelOptions: create should be a function');
  }
  assertChoice('@modelOptions: toJSON', toJSON, [true, false]);
  return (target, context) => {
    classDecorator('modelOptions', { name, naming, unknown, create })(target, context);
    if (toJSON != null) {
      setDumpingToJson(target, toJSON);
    }
  };
}

// A check is a plain function. Only a class has a prototype that cannot be replaced.
const isClass = (value: Callable): boolean => Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;

/** The options of `@invariant`. */
export interface InvariantOptions {
  /** The field that gets the issue. */
  at?: string;
  /** The whole message, if the check returns false. */
  message?: string;
  /** The fields that the check reads. It then runs once these are good, though others are not. */
  needs?: readonly string[];
}

/**
 * Adds a check on the whole object, which runs once its fields are valid.
 * @example
 * `@invariant((stay: Stay) => stay.from < stay.to, { at: 'to', message: 'A stay ends after it starts' })`
 */
export function invariant(
  check: (self: any, context: any) => boolean | string[],
  options?: InvariantOptions,
): TypeDecorator {
  if (typeof check !== 'function' || isClass(check)) {
    misdeclared('@invariant needs brackets and a check: write @invariant((self) => …)');
  }
  assertKnownOptions('@invariant', options, ['at', 'message', 'needs']);
  const needs = options?.needs;
  if (needs !== undefined && !(Array.isArray(needs) && needs.length && needs.every(isString))) {
    misdeclared('@invariant takes needs as a list of one or more property names');
  }
  return classDecorator('invariant', { invariants: [{ ...options, check }] });
}
