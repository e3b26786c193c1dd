import { misdeclared } from '../errors/definition-error';
import { type Declaration, declarationOf } from '../metadata/records';
import { cached, perRevision } from '../support/state';
import { type Callable, type Dictionary, isKeyed, isMap, isObject, isPlain, isSet, isString } from '../support/values';
import { DATE } from './dates';
import { instantiationOf } from './instances';
import { collectionOf, mapOf, UNKNOWN } from './nodes';
import { BIGINT, BOOLEAN, choiceLeaf, enumValues, NUMBER, STRING } from './primitives';
import { resolveField, type Resolver } from './resolve-field';
import type { Leaf, Model, Schema, Shape } from './schema';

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

function resolveShape(type: Callable): Shape {
  const own = declarationOf(type.prototype);
  const declaration: Declaration = own ?? { fields: new Map() };
  const isPartial = [...declaration.fields.values()].some((record) => record.partial);
  const instantiation = instantiationOf(type, isPartial);
  const { sample } = instantiation;
  const resolver: Resolver = { stated: resolveType, hinted: resolveHint, ofValue: schemaOfValue };
  const records = declaration.discover?.(declaration.fields, sample, type) ?? declaration.fields;
  const fields = [...records].map(([key, record]) => resolveField(type, key, record, sample, resolver));
  const isForeign = !own && type.length + Object.keys(sample).length > 0;
  return Object.freeze({ ...declaration, ...instantiation, isForeign, fields: Object.freeze(fields) });
}

/** The schema of a class, whether it has declarations or not. */
export const modelOf = (type: Callable): Model =>
  cached(models, type, () => ({ kind: 'model', type, shape: perRevision(() => resolveShape(type)) }));

function resolvePrototype(prototype: object): Model | Leaf | null {
  const declaration = declarationOf(prototype);
  const type = prototype.constructor;
  return declaration ? ((declaration.leaf?.(type) as Leaf) ?? modelOf(type)) : null;
}

/** The schema of the class with this prototype, or null if modelith knows nothing of it. */
export const declaredSchema = (prototype: object | null | undefined): Model | Leaf | null =>
  prototype ? cached(declared(), prototype, resolvePrototype) : null;

/** The schema of an object's class, or null if modelith knows nothing of it. */
export const schemaOfInstance = (value: object): Model | Leaf | null => declaredSchema(Object.getPrototypeOf(value));

/** Whether a value is keyed data of no declared class. An instance is written by its class, which may hide fields. */
export const isRow = (value: unknown): value is Dictionary => isKeyed(value) && !schemaOfInstance(value);

function builtInSchema(type: Callable): Schema | undefined {
  const name =
    /^function (\w+)\(\) \{\s+\[native code\]/.exec(String(type))?.[1] ??
    // A polyfill or a test's fake clock has replaced the global.
    Object.keys(BUILT_IN).find((global) => (globalThis as Dictionary)[global] === type);
  return name ? (BUILT_IN[name] ?? UNKNOWN) : undefined;
}

/** The schema that a `design:type` suggests. It is only a hint, so what it cannot vouch for is unknown. */
export function resolveHint(type: unknown): Schema {
  // swc emits an imported enum as the enum object itself.
  const values = isObject(type) ? enumValues(type) : [];
  if (values.length && values.every((value) => isString(value) || typeof value === 'number')) {
    return choiceLeaf('enum', values);
  }
  return (typeof type === 'function' && (declaredSchema(type.prototype) ?? builtInSchema(type))) || UNKNOWN;
}

/** The schema of a stated type. */
export function resolveType(type: unknown): Schema {
  if (Array.isArray(type) && type.length === 1) {
    return collectionOf('array', resolveType(type[0]));
  }
  if (typeof type !== 'function') {
    misdeclared(
      type == null
        ? 'the type is undefined, as in an import cycle: state it as () => Class'
        : 'a type is a class, String, Number, Boolean, BigInt, Date, an as* value, [type] or () => type; an enum needs asEnumString or asEnumFloat64',
    );
  }
  const known = (type as Dictionary)[SCHEMA]?.() ?? declaredSchema(type.prototype) ?? builtInSchema(type);
  // Compiled to ES5, an arrow function gains a prototype.
  const isArrow = (): boolean => !type.prototype || /^function[\w ]*\(\)\s*\{\s*return (?!.*\bthis\b)/.test(`${type}`);
  return known ?? (isArrow() ? resolveType(type()) : modelOf(type));
}

function commonSchema(values: Iterable<unknown>): Schema {
  const schemas = new Set(Array.from(values, schemaOfValue));
  return schemas.size === 1 ? [...schemas][0] : UNKNOWN;
}

/** The type that a value shows. A collection has an item type if its items agree on one. */
export function schemaOfValue(value: unknown): Schema {
  if (Array.isArray(value)) {
    return collectionOf('array', commonSchema(value));
  }
  if (isSet(value)) {
    return collectionOf('set', commonSchema(value));
  }
  if (isMap(value)) {
    return mapOf(commonSchema(value.keys()), commonSchema(value.values()));
  }
  return value == null || (isObject(value) && isPlain(value)) ? UNKNOWN : resolveHint(value.constructor);
}
