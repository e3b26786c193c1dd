// What `instanceToPlain` does with a field.
import { type ClassTransformOptions, instanceToPlain } from 'class-transformer';
import { ModelError, type Schema, schemaOfInstance, schemasIn } from '../engine/layers';
import {
  type Callable,
  descriptorOf,
  type Dictionary,
  isKeyed,
  isMap,
  isObject,
  isPlain,
  isSet,
  lineageOf,
} from '../support';
import { BridgedField, isInGroups } from './bridged-field';
import { leaveAlone, type Visit } from './hooks';
import { bridgedClasses } from './lineage';

/** The kinds of type whose JSON is the same whoever writes it. A Date then stays a Date, as callers expect. */
const PLAIN_KINDS = new Set<Schema['kind']>([
  ...(['string', 'number', 'integer', 'boolean', 'date', 'enum', 'literal', 'uuid', 'any', 'unknown'] as const),
  ...(['array', 'nullable', 'record', 'tuple', 'union'] as const),
]);

const isPlainType = (schema: Schema): boolean => schemasIn(schema).every(({ kind }) => PLAIN_KINDS.has(kind));

/** Whether a type says which keys of an object may be written. */
const canHide = (schema: Schema): boolean =>
  schemasIn(schema).some(({ kind }) => kind === 'model' || kind === 'custom');

function contentsOf(value: object): unknown[] {
  if (Array.isArray(value) || isSet(value) || isMap(value)) {
    return [...value.values()];
  }
  return isKeyed(value) ? Object.values(value) : [];
}

/** Bridges each model in a value that class-transformer is about to write, or it would write their hidden fields. */
export function adoptModelsIn(value: unknown, adopt: (type: Callable) => void): void {
  const found = new Set([value]);
  for (const each of found) {
    if (!isObject(each) || bridgedClasses.has(each.constructor)) {
      continue;
    }
    if (schemaOfInstance(each)?.kind === 'model') {
      adopt(each.constructor);
    }
    for (const inner of contentsOf(each).filter(isObject)) {
      found.add(inner);
    }
  }
}

/** An object as an instance of the class that its field declares, so that what that class hides stays hidden. */
export function asInstanceOf(type: Callable, value: unknown, options: ClassTransformOptions): unknown {
  if (Array.isArray(value) || isSet(value)) {
    return [...value].map((item) => asInstanceOf(type, item, options));
  }
  if (!isKeyed(value) || value instanceof type) {
    return value;
  }
  // What its own class hides stays hidden too.
  const row: Dictionary = isPlain(value) ? value : instanceToPlain(value, options);
  const instance = Object.create(type.prototype);
  // A getter may need what only a real instance has.
  for (const key of lineageOf(type.prototype).flatMap((link) => Object.getOwnPropertyNames(link))) {
    if (descriptorOf(type.prototype, key)?.get) {
      Object.defineProperty(instance, key, { value: undefined, configurable: true });
    }
  }
  for (const key of Object.keys(row).filter((each) => each !== 'constructor')) {
    Object.defineProperty(instance, key, { value: row[key], enumerable: true });
  }
  return instance;
}

function dumped(bridged: BridgedField, { value, options }: Visit): unknown {
  const foreign = (instance: Dictionary): unknown => (instance.toJSON ? undefined : instanceToPlain(instance, options));
  try {
    return bridged.one().dump(value, options.groups, foreign);
  } catch (error) {
    // class-transformer writes a value of the wrong type as it is. That is safe unless the type would have trimmed it.
    const isSafe = !isObject(value) || !canHide(bridged.one().field.type);
    if (error instanceof ModelError && isSafe) {
      return value;
    }
    throw error;
  }
}

function jsonOf(bridged: BridgedField, visit: Visit): unknown {
  const { field } = bridged.one();
  const { value, options } = visit;
  if (field.writeOnly || !isInGroups(bridged.record, options.groups)) {
    return undefined;
  }
  if (value == null) {
    return value;
  }
  const nesting = bridged.nesting();
  if (isObject(value)) {
    adoptModelsIn(value, bridged.owner.adopt);
  }
  if (nesting) {
    // A subclass's own `@Type` says what the value is written as.
    return visit.isRetyped ? value : asInstanceOf(nesting.type, value, options);
  }
  return isPlainType(field.type) ? value : dumped(bridged, visit);
}

/** Gives a field its value in `instanceToPlain`. */
export function write(bridged: BridgedField, visit: Visit): unknown {
  const json = jsonOf(bridged, visit);
  return json === undefined ? leaveAlone(visit, bridged.one().name) : json;
}
