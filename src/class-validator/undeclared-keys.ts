// What becomes of the keys that a bridged class does not declare. class-transformer has no hook on a whole object, but
// it visits an exposed key that the source lacks after all that the source has.
import { Expose, TransformationType } from 'class-transformer';
import { defaultsOf, type Field, modelOf, perRevision, type Shape, wireNameOf } from '../engine/layers';
import type { Dictionary } from '../support';
import { type BridgedClass, isInGroups, notesFor, notesOn } from './bridged-field';
import { addHook } from './hooks';
import { keepsUndeclared } from './lineage';

// No input can name this key, and so move its visit forward.
const LAST_KEY = `modelith ${Math.random()}`;

interface Keys {
  shape: Shape;
  properties: Set<PropertyKey>;
  wireNames: Set<string>;
  /** Whether the undeclared keys that class-transformer writes are taken out again. */
  trims: boolean;
}

function keysOf({ type, isAllModels }: BridgedClass): Keys {
  const shape = modelOf(type).shape();
  return {
    shape,
    properties: new Set(shape.fields.map(({ key }) => key)),
    wireNames: new Set(shape.fields.map((field) => wireNameOf(field, shape, {}))),
    trims: isAllModels() && !keepsUndeclared(type),
  };
}

/** Takes out of the result what `dump` would not write. A subclass of theirs keeps the keys that it adds. */
function trimWritten(owner: BridgedClass, keys: Keys, source: Dictionary, result: Dictionary): void {
  const candidates = source.constructor === owner.type ? source : keys.shape.sample;
  for (const key of Object.keys(candidates)) {
    if (!keys.properties.has(key) && !keys.wireNames.has(key)) {
      delete result[key];
    }
  }
}

/** Raw data that was assigned to an instance lies under the wire names, where nothing says that it is hidden. */
function hideRawKeys(shape: Shape, result: Dictionary, groups: string[] | undefined): void {
  for (const field of shape.fields) {
    if (field.writeOnly || !isInGroups(field, groups)) {
      const name = wireNameOf(field, shape, {});
      const isShown = (other: Field): boolean =>
        !other.writeOnly && isInGroups(other, groups) && wireNameOf(other, shape, {}) === name;
      if (name in result && !shape.fields.some(isShown)) {
        delete result[name];
      }
    }
  }
}

/** Does what the class's `unknown` option says. With none, that is for the caller's `whitelist` to decide. */
function applyUnknown({ shape, properties, wireNames }: Keys, source: Dictionary, instance: Dictionary): void {
  const choice = shape.unknown ?? defaultsOf().unknown;
  if (choice !== 'reject' && shape.unknown !== 'strip') {
    return;
  }
  const unknownKeys = Object.keys(source).filter((key) => !wireNames.has(key));
  if (choice === 'reject') {
    notesFor(instance).sentKeys = Object.keys(source);
  }
  for (const key of unknownKeys.filter((each) => !properties.has(each) && Object.hasOwn(instance, each))) {
    delete instance[key];
    if (Object.hasOwn(shape.sample, key)) {
      instance[key] = shape.newInstance()[key];
    }
  }
}

/** The keys that an instance's data should not have had, under `unknown: 'reject'`. */
export function rejectedKeysOf({ type }: BridgedClass, instance: object): string[] {
  const { sentKeys, groups } = notesOn(instance) ?? {};
  if (!sentKeys) {
    return [];
  }
  const shape = modelOf(type).shape();
  const known = shape.fields
    .filter((field) => isInGroups(field, groups))
    .flatMap((field) => [wireNameOf(field, shape, {}), ...(field.aliases ?? [])]);
  return sentKeys.filter((key) => !known.includes(key));
}

/** Takes the assignment that ends the visit. The value is never undefined, since class-transformer might then make none. */
function swallowLastKey(target: Dictionary): void {
  Object.defineProperty(target, LAST_KEY, { configurable: true, get: () => true, set: () => delete target[LAST_KEY] });
}

/** Registers the visit that ends each object of a class. */
export function addLastVisit(owner: BridgedClass): void {
  const keys = perRevision(() => keysOf(owner));
  Expose()(owner.type.prototype, LAST_KEY);
  addHook(owner.type, LAST_KEY, {
    begin(source, target) {
      if (owner.isAllModels() && target.constructor === owner.type && !(source instanceof owner.type)) {
        applyUnknown(keys(), source, target);
      }
      swallowLastKey(target);
      return undefined;
    },
    transform({ type, obj: source, target, options }) {
      if (!target || type !== TransformationType.CLASS_TO_PLAIN) {
        return true;
      }
      hideRawKeys(keys().shape, target, options.groups);
      // Under these options only what is exposed has been written.
      const isExposedOnly = options.excludeExtraneousValues || options.strategy === 'excludeAll';
      if (keys().trims && !isExposedOnly) {
        trimWritten(owner, keys(), source, target);
      }
      return true;
    },
  });
}
