import type { Dictionary } from './values';

/** A property's key. */
export type Key = string | symbol;

/** Reads a key. A name that `Object.prototype` has counts only as an own key. */
export const get = (source: Dictionary, key: PropertyKey): unknown =>
  key in Object.prototype && !Object.hasOwn(source, key) ? undefined : source[key];

/** Reads a key, and gives undefined if its accessor throws, as one may that needs fields which are still unset. */
export function tryGet(source: Dictionary, key: PropertyKey): unknown {
  try {
    return get(source, key);
  } catch {
    return undefined;
  }
}

/** Writes a key. `__proto__` becomes an ordinary own key. */
export function put(target: Dictionary, key: PropertyKey, value: unknown): void {
  if (key !== '__proto__') {
    target[key] = value;
  } else {
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  }
}

/** The prototypes from the base class's down to this one, without `Object.prototype`. */
export function lineageOf(prototype: object): object[] {
  const parent = Object.getPrototypeOf(prototype);
  return parent ? [...lineageOf(parent), prototype] : [];
}

/** The descriptor that instances inherit for a key, if any. */
export function descriptorOf(prototype: object, key: PropertyKey): PropertyDescriptor | undefined {
  const parent = Object.getPrototypeOf(prototype);
  return parent ? (Object.getOwnPropertyDescriptor(prototype, key) ?? descriptorOf(parent, key)) : undefined;
}

/** Whether a value is of a subclass of Array, Set, Map or Date, and so may have keys beside its content. */
export function isSubclassed(value: object): boolean {
  if (value.constructor === Array || ArrayBuffer.isView(value)) {
    return false;
  }
  return lineageOf(Object.getPrototypeOf(value) ?? {}).length > 1;
}
