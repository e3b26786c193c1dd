import { cached } from './cached';
import { type Dictionary, isKeyed } from './values';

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

// As written, and as TypeScript, Babel, swc and esbuild compile it for older targets.
const PRIVATE_ACCESS = /\.#\w|_class_?private_?field|__private(?:Add|Get|Set)/i;

const hidesState = new WeakMap<object, boolean>();

/** Whether an object's class has `#private` members, which no copy can be given. */
export const hasPrivateState = (value: object): boolean =>
  cached(hidesState, Object.getPrototypeOf(value) ?? Object.prototype, (prototype) =>
    lineageOf(prototype).some((link) => PRIVATE_ACCESS.test(`${link.constructor}`)),
  );

/** Whether an object of an undeclared class holds state that its keys do not show, so that only identity is safe. */
export const isOpaque = (value: object): boolean => !isKeyed(value) || hasPrivateState(value);

/** Whether a value is of a subclass of Array, Set, Map or Date, and so may have keys beside its content. */
export function isSubclassed(value: object): boolean {
  if (value.constructor === Array || ArrayBuffer.isView(value)) {
    return false;
  }
  return lineageOf(Object.getPrototypeOf(value) ?? {}).length > 1;
}

/** The keys under which an accessor seems to keep its value: `_name`, and each that its setter assigns or its getter only returns. */
export function backingKeysOf(prototype: object, key: Key): string[] {
  const { get: getter, set: setter } = descriptorOf(prototype, key) ?? {};
  if (!getter && !setter) {
    return [];
  }
  const uses = [
    ...`${setter}`.matchAll(/this\.([\w$]+)\s*=(?!=)/g),
    ...`${getter}`.matchAll(/return this\.([\w$]+)\s*[;}]/g),
  ];
  return [...new Set([`_${String(key)}`, ...uses.map(([, name]) => name)])];
}
