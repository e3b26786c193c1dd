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

/** A string with nothing but spaces in it. */
export const isBlank = (value: unknown): boolean => isString(value) && !value.trim();

/** Null, a string, a boolean or a finite number. */
export const isJsonScalar = (value: unknown): boolean =>
  value === null || isString(value) || typeof value === 'boolean' || Number.isFinite(value);

/** Whether a value is null, undefined, `""` or a collection with nothing in it. Zero and false are not empty. */
export function isEmptyValue(value: unknown): boolean {
  if (!isObject(value)) {
    return value == null || value === '';
  }
  if (Array.isArray(value) || isBytes(value)) {
    return !value.length;
  }
  if (isSet(value) || isMap(value)) {
    return !value.size;
  }
  return isPlain(value) && !Object.keys(value).length;
}

/** A declared value as messages show it. */
export function show(value: unknown): string {
  if (isString(value)) {
    return JSON.stringify(value);
  }
  return isDate(value) ? value.toJSON() : String(value);
}

/** Whether a value is a number or a bigint. */
export const isNumeric = (value: unknown): value is number | bigint =>
  typeof value === 'number' || typeof value === 'bigint';

/** A Promise, or anything else that can be awaited, such as an ORM's query. */
export const isThenable = (value: any): value is PromiseLike<any> => typeof value?.then === 'function';
