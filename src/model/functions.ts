// The methods of `@Model` as functions. They work on classes without it too.
import { assign as assignFields } from './load/assign';
import * as creating from './load/create';
import { cloneOf, misdeclared, type Model, resolveFields, resolveType, schemaOfInstance } from '../engine/layers';
import { type Callable, type Dictionary, isKeyed, isObject, isPlain, lazy } from '../support';
import { isUsers } from './classes/members';
import { isSample } from './classes/model-of';
import { type FieldNames, selectFields, selectsAll } from './classes/selection';
import type { Anything, ClassOf } from './classes/typing';
import { Page } from './load/page';
import { anyToJson, anyToJsonString } from './methods/json';
import { callOwnNormalize, isInOwnNormalize, normalizeEach, normalizeFields } from './methods/normalize';
import { tidy } from './methods/normalize-in-place';
import { settingsOf } from './options/default-options';
import type { AssignOptions, JsonOptions } from './options/options';

/** The schema of a class. `usage` shows the call, for the error. */
function modelFor(usage: string, type: unknown): Model {
  const schema = typeof type === 'function' && type.prototype ? resolveType(type) : undefined;
  if (schema?.kind !== 'model') {
    misdeclared(`Write ${usage}, with a class of your own that is no enumeration`);
  }
  return schema;
}

/** A new instance from data, or null for no data. Throws a `ModelError` if a value cannot be built. */
export function create<T>(type: ClassOf<T>, data: object, options?: AssignOptions | null): T;
export function create<T>(type: ClassOf<T>, data: Anything, options?: AssignOptions | null): T | null;
export function create(type: Callable, data: unknown, options?: AssignOptions | null): unknown {
  return creating.create(modelFor('create(Class, data)', type), data, options);
}

/** An instance for each item, as `create` makes it, or null for no data. */
export function createArray<T>(type: ClassOf<T>, data: readonly unknown[], options?: AssignOptions | null): T[];
export function createArray<T>(type: ClassOf<T>, data: Anything, options?: AssignOptions | null): T[] | null;
export function createArray(type: Callable, data: unknown, options?: AssignOptions | null): unknown {
  return creating.createArray(modelFor('createArray(Class, list)', type), data, options);
}

/** A `Page` of instances, or null if the data is no page. */
export function createPage<T>(type: ClassOf<T>, data: unknown, options?: AssignOptions | null): Page<T> | null {
  return creating.createPage(modelFor('createPage(Class, page)', type), data, options);
}

/** A plain object has the fields of a class whose initial values are its present ones. An empty one has none. */
function classLike(target: object): Callable | undefined {
  if (!Object.keys(target).length) {
    return undefined;
  }
  return class PlainObject {
    constructor() {
      Object.assign(this, cloneOf(target));
    }
  };
}

/**
 * Replaces an object's fields with the data's, and returns it. A missing or null one gets its default, which for a plain
 * object is the value that it has.
 */
export function assign<T extends object>(target: T, data: unknown, options?: AssignOptions | null): T {
  const type = isObject(target) && (isPlain(target) ? classLike(target) : Object.getPrototypeOf(target).constructor);
  assignFields(target, data, modelFor('assign(new Class(), data)', type), options);
  return target;
}

const HOLDER_FIELDS = /* @__PURE__ */ lazy(() =>
  resolveFields(Object, {}, new Map([['value', { normalize: tidy, discovered: 'withDecorator' }]])),
);

/** Normalizes a model in place, or its named fields. Text is trimmed, and a collection gives one of normalized items. */
export function normalize<T>(value: T, fields?: FieldNames): T {
  const instance = value as Dictionary;
  const isModel = isKeyed(instance) && schemaOfInstance(instance)?.kind === 'model';
  if (isModel && isSample(instance)) {
    return value;
  }
  if (isModel && (!selectsAll(fields) || isInOwnNormalize(instance))) {
    normalizeEach(instance, selectFields(instance, fields));
    return value;
  }
  if (!isModel && isKeyed(instance) && isUsers(instance.normalize) && !isInOwnNormalize(instance)) {
    callOwnNormalize(instance);
    return value;
  }
  // It is treated as the value of a bare `@Normalizable` field.
  const holder = { value };
  normalizeFields(holder, HOLDER_FIELDS());
  return holder.value;
}

/** What a bare `@Normalizable` does to a value, for a normalizer of your own to call. */
export const defaultNormalizer = <T>(value: T): T => normalize(value);

/** Any value as normalized plain data. A model's own `toJSON` is honoured. */
export const toJSON = (value: unknown, options?: JsonOptions | null): any =>
  anyToJson(value, settingsOf('toJSON', options));

/** Any value as JSON text, with bigints as bare digits. */
export const toJsonString = (value: unknown, options?: JsonOptions | null): string =>
  anyToJsonString(value, settingsOf('toJSON', options));
