import {
  cached,
  type Callable,
  type Dictionary,
  hasPrivateState,
  isKeyed,
  isObject,
  isString,
  kindOf,
} from '../../support';
import { perRevision } from '../config/state';
import { misdeclared } from '../errors/definition-error';
import { hideFromInspect } from '../metadata/inspection';
import type { Declaration, FieldRecords } from '../metadata/records';
import { declarationOf } from '../metadata/store';
import { instantiationOf } from './instances';
import { choiceLeaf, enumValues } from './leaves/choice';
import { DATE } from './leaves/date';
import type { Leaf } from './leaves/leaf';
import { BIGINT, NUMBER } from './leaves/numbers';
import { BOOLEAN, STRING } from './leaves/primitives';
import { collectionOf, mapOf, UNKNOWN } from './nodes';
import { resolveField } from './resolve-field';
import type { Field, Model, Schema, Shape } from './schema';

/** The brand under which an `as*` value carries the function that gives its schema. */
export const SCHEMA: unique symbol = Symbol.for('modelith.schema.v1');

// By name, since each realm has its own constructors.
const BUILT_IN: Record<string, Schema> = {
  String: STRING,
  Number: NUMBER,
  Boolean: BOOLEAN,
  BigInt: BIGINT,
  Date: DATE,
  Array: collectionOf('array', UNKNOWN),
  Set: collectionOf('set', UNKNOWN),
  Map: mapOf(UNKNOWN, UNKNOWN),
};

const models = new WeakMap<Callable, Model>();
const declared = perRevision(() => new WeakMap<object, Model | Leaf | null>());

/** The fields that these records declare for a class. */
export function resolveFields(type: Callable, sample: Dictionary, records: FieldRecords): readonly Field[] {
  const owner = { type, sample, resolve: { stated: resolveType, hinted: resolveHint, ofValue: schemaOfValue } };
  return Object.freeze([...records].map(([key, record]) => resolveField(owner, key, record)));
}

function resolveShape(type: Callable): Shape {
  const own = declarationOf(type.prototype);
  const declaration: Declaration = own ?? { fields: new Map() };
  const isPartial = [...declaration.fields.values()].some((record) => record.partial);
  const instantiation = instantiationOf(type, isPartial);
  const { sample } = instantiation;
  const records = declaration.discover?.(declaration.fields, sample, type) ?? declaration.fields;
  const holdsData = type.length > 0 || Object.keys(sample).length > 0 || hasPrivateState(sample);
  const fields = resolveFields(type, sample, records);
  // A class whose constructor is never run has not been seen by its standard decorators.
  if (fields.some(({ writeOnly }) => writeOnly)) {
    hideFromInspect(type.prototype);
  }
  return Object.freeze({ ...declaration, ...instantiation, records, fields, isForeign: !own && holdsData });
}

/** The schema of a class, whether it has declarations or not. */
export const modelOf = (type: Callable): Model =>
  cached(models, type, () => ({ kind: 'model', type, shape: perRevision(() => resolveShape(type)) }));

/** A class with some of its shape changed for one call. */
export function withShape(model: Model, changes: Partial<Shape>): Model {
  const shape = { ...model.shape(), ...changes };
  return { ...model, transient: true, shape: () => shape };
}

function resolvePrototype(prototype: object): Model | Leaf | null {
  const declaration = declarationOf(prototype);
  if (!declaration) {
    return null;
  }
  const type = prototype.constructor;
  return (declaration.leaf?.(type) as Leaf) ?? modelOf(type);
}

/** The schema of the class with this prototype, or null if modelith knows nothing of it. */
export const declaredSchema = (prototype: object | null | undefined): Model | Leaf | null =>
  prototype ? cached(declared(), prototype, resolvePrototype) : null;

/** The schema of an object's class, or null if modelith knows nothing of it. */
export const schemaOfInstance = (value: object): Model | Leaf | null => declaredSchema(Object.getPrototypeOf(value));

/** Whether a class was named as a type although no decorator has touched it. */
export const isUndeclared = (model: Model): boolean => !model.transient && !declaredSchema(model.type.prototype);

/** Whether a value is keyed data of no declared class. An instance is written by its class, which may hide fields. */
export const isRow = (value: unknown): value is Dictionary => isKeyed(value) && !schemaOfInstance(value);

function builtInSchema(type: Callable): Schema | undefined {
  const nativeName = /^function (\w+)\(\) \{\s+\[native code\]/.exec(String(type))?.[1];
  // A polyfill or a test's fake clock may have replaced the global.
  const name = nativeName ?? Object.keys(BUILT_IN).find((global) => (globalThis as Dictionary)[global] === type);
  return name ? (BUILT_IN[name] ?? UNKNOWN) : undefined;
}

/** The schema that a `design:type` suggests. It is only a hint, so what it cannot vouch for is unknown. */
export function resolveHint(type: unknown): Schema {
  if (typeof type === 'function') {
    return declaredSchema(type.prototype) ?? builtInSchema(type) ?? UNKNOWN;
  }
  // swc emits an imported enum as the enum object itself.
  const values = isObject(type) ? enumValues(type) : [];
  const isEnum = values.length && values.every((value) => isString(value) || typeof value === 'number');
  return isEnum ? choiceLeaf('enum', values) : UNKNOWN;
}

// Compiled to ES5, an arrow function gains a prototype.
const isThunk = (type: Callable): boolean =>
  !type.prototype || /^function[\w ]*\(\)\s*\{\s*return (?!.*\bthis\b)/.test(`${type}`);

/** The schema of a stated type. */
export function resolveType(type: unknown): Schema {
  if (type == null) {
    misdeclared('the type is undefined, as in an import cycle: state it as () => Class');
  }
  if (Array.isArray(type) && type.length === 1) {
    return collectionOf('array', resolveType(type[0]));
  }
  if (typeof type !== 'function') {
    misdeclared(
      'a type is a class, String, Number, Boolean, BigInt, Date, an as* value, [type] or () => type; an enum needs asEnum',
    );
  }
  const known = (type as Dictionary)[SCHEMA]?.() ?? declaredSchema(type.prototype) ?? builtInSchema(type);
  return known ?? (isThunk(type) ? resolveType(type()) : modelOf(type));
}

function commonSchema(values: Iterable<unknown>): Schema {
  const schemas = new Set(Array.from(values, schemaOfValue));
  return schemas.size === 1 ? [...schemas][0] : UNKNOWN;
}

/** The type that a value shows. A collection has an item type if its items agree on one. */
export function schemaOfValue(value: any): Schema {
  if (value == null) {
    return UNKNOWN;
  }
  const kind = isObject(value) && kindOf(value);
  if (kind === 'array' || kind === 'set') {
    return collectionOf(kind, commonSchema(value));
  }
  if (kind === 'map') {
    return mapOf(commonSchema(value.keys()), commonSchema(value.values()));
  }
  return kind === 'plain' ? UNKNOWN : resolveHint(value.constructor);
}
