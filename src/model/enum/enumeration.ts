import { misdeclared } from '../../engine/layers';
import { type Callable, type Dictionary, isObject } from '../../support';

/** The enumerators of one class, in order. */
export interface Enumeration {
  byValue: Map<string, any>;
  /** By the name in the source, which holds in every language. */
  byName: Map<unknown, any>;
}

/** The brand under which an `@Enum` class carries its enumeration. */
export const ENUMERATION: unique symbol = Symbol.for('modelith.enumerators.v1');

/** The enumeration of a class, which must have one. */
export const enumerationOf = (type: Callable): Enumeration =>
  (type as Dictionary)[ENUMERATION] ?? misdeclared(`${type.name} is no enumeration: decorate it with @Enum`);

/** A class's enumerators, in order. */
export const enumeratorsOf = (type: Callable): any[] => [...enumerationOf(type).byValue.values()];

/** Whether a value is one of a class's enumerators itself, and not just like one. */
export const isEnumeratorOf = (type: Callable, value: unknown): boolean =>
  isObject(value) && enumerationOf(type).byValue.get(value.value) === value;

/** Whether a value is a class that has `@Enum`. */
export const isEnumClass = (value: unknown): boolean =>
  typeof value === 'function' && Object.hasOwn(value, ENUMERATION);

/** Whether a value is an enumerator of any `@Enum` class. */
export function isEnumerator(value: unknown): boolean {
  const type = isObject(value) && Object.getPrototypeOf(value)?.constructor;
  return isEnumClass(type) && isEnumeratorOf(type, value);
}
