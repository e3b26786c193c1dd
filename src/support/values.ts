/** An object that is read by key. */
export type Dictionary = Record<PropertyKey, any>;

/** A class, abstract or not. */
export type Class<T = any> = abstract new (...parameters: any[]) => T;

/** Any function. Unlike `Class`, it also admits a class whose constructor is private. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
export type Callable = Function;

/** The built-in tag, such as `[object Map]`. Unlike `instanceof`, it holds for values from another realm. */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

/** Any object, arrays included. */
export const isObject = (value: unknown): value is Dictionary => typeof value === 'object' && value !== null;

/** An object whose content is its keys: no array, Date, Map, Promise or other built-in. */
export const isKeyed = (value: unknown): value is Dictionary => tagOf(value) === '[object Object]';

/** An object that no class made. */
export function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}

/** Whether the class made the value. A class's own `Symbol.hasInstance` has no say. */
export const isInstance = (value: unknown, type: Callable): value is Dictionary =>
  Object.prototype.isPrototypeOf.call(type.prototype, value as object);

/** A Date, valid or not. */
export const isDate = (value: unknown): value is Date => tagOf(value) === '[object Date]';

// An object that only inherits from a collection's prototype has its tag, and throws when it is used.
function hasSize(collection: any): boolean {
  try {
    return collection.size >= 0;
  } catch {
    return false;
  }
}

/** A Map from any realm. */
export const isMap = (value: unknown): value is Map<unknown, unknown> =>
  tagOf(value) === '[object Map]' && hasSize(value);

/** A Set from any realm. */
export const isSet = (value: unknown): value is Set<unknown> => tagOf(value) === '[object Set]' && hasSize(value);

/** A RegExp from any realm. */
export const isRegExp = (value: unknown): value is RegExp => tagOf(value) === '[object RegExp]';

/** A Uint8Array or Buffer from any realm. */
export const isBytes = (value: unknown): value is Uint8Array => tagOf(value) === '[object Uint8Array]';

/** A primitive string. */
export const isString = (value: unknown): value is string => typeof value === 'string';

/** Reads a key. A name that `Object.prototype` has counts only as an own key. */
export const get = (source: Dictionary, key: PropertyKey): unknown =>
  key in Object.prototype && !Object.hasOwn(source, key) ? undefined : source[key];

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
export const descriptorOf = (prototype: object, key: PropertyKey): PropertyDescriptor | undefined =>
  lineageOf(prototype).reduce<PropertyDescriptor | undefined>(
    (inherited, link) => Object.getOwnPropertyDescriptor(link, key) ?? inherited,
    undefined,
  );

/** Copies a Date, a RegExp, a URL or binary data. Gives undefined for any other object. */
export function copyBuiltIn(value: object): object | undefined {
  if (isDate(value)) {
    return new Date(value.getTime());
  }
  if (isRegExp(value)) {
    return Object.assign(new RegExp(value), { lastIndex: value.lastIndex });
  }
  // Buffer's own `slice` shares memory.
  if (isBytes(value)) {
    return Uint8Array.prototype.slice.call(value);
  }
  if (tagOf(value) === '[object URL]') {
    return new URL(`${value}`);
  }
  return ArrayBuffer.isView(value) || tagOf(value) === '[object ArrayBuffer]' ? structuredClone(value) : undefined;
}

/** Bytes as padded base64. */
export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) {
    binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  }
  return btoa(binary);
}

/** A declared value as messages show it. */
export const show = (value: unknown): string =>
  isString(value) ? JSON.stringify(value) : isDate(value) ? value.toJSON() : String(value);
