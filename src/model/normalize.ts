import { withinDepth } from '../errors/nested-calls';
import { startRun } from '../errors/run';
import { normalizeValue } from '../operations/load/normalize';
import { perform } from '../operations/shared/execute';
import { ANY, childrenOf, schemasIn } from '../schema/nodes';
import { schemaOfInstance } from '../schema/resolve';
import type { Field, Schema } from '../schema/schema';
import { state } from '../support/state';
import { type Dictionary, get, isMap, isObject, isPlain, isSet, isString, put } from '../support/values';
import { lookUp } from './enum';
import { isUsers, modelOfInstance, supplied } from './members';

/** The default normalizer as the engine sees it. A load builds enumerators and normalizes nested models anyway. */
export const trim = /* @__PURE__ */ supplied((value: unknown): unknown => (isString(value) ? value.trim() : value));

/** Whether `normalize` does anything to a field. */
export const isNormalizable = ({ record, getter }: Field): boolean => !!record.normalize && !getter;

/** The type of the items in a collection, however deeply nested, or the type itself if it is no collection. */
export function itemTypeOf(type: Schema): Schema {
  const levels = new Set([type]);
  for (type of levels) {
    if (/^(array|set|map|record|nullable)$/.test(type.kind)) {
      levels.add(childrenOf(type).at(-1)!);
    }
  }
  return type;
}

/** Whether collections lie inside each other past `maxDepth`, as in one that contains itself. No load lets that in. */
function isTooDeep(value: unknown, type: Schema): boolean {
  if (!isObject(value)) {
    return false;
  }
  const hasRecords = schemasIn(type).some(({ kind }) => kind === 'record');
  const itemsOf = (each: object): Iterable<unknown> => {
    if (Array.isArray(each) || isSet(each) || isMap(each)) {
      return each.values();
    }
    return hasRecords && isPlain(each) ? Object.values(each) : [];
  };
  let level = new Set<object>([value]);
  for (let depth = 0; level.size && depth <= state.config.maxDepth; depth++) {
    const below = new Set<object>();
    for (const each of level) {
      for (const item of itemsOf(each)) {
        if (isObject(item)) {
          below.add(item);
        }
      }
    }
    level = below;
  }
  return level.size > 0;
}

/** A field's value, normalized. The default normalizer leaves nested models to `onModel`. */
export function normalized({ record, type }: Field, value: unknown, onModel?: (model: object) => void): unknown {
  // Like a value of the wrong type, it is left for writing to report.
  if (isTooDeep(value, type)) {
    return value;
  }
  if (isUsers(record.normalize)) {
    return normalizeValue(value, type, record.normalize);
  }
  const itemType = itemTypeOf(type);
  // The declared item type would keep text away from the normalizer, where that text is to become an enumerator.
  return normalizeValue(value, type.kind === 'record' ? { ...type, children: [ANY] } : ANY, (item) => {
    if (isString(item)) {
      return (itemType.kind === 'enumerator' && lookUp(itemType, item.trim())) || item.trim();
    }
    if (isObject(item) && schemaOfInstance(item)?.kind === 'model') {
      onModel?.(item);
    }
    return item;
  });
}

/** The objects whose own `normalize` is running. It usually calls the library's, which must not call it again. */
const inOwnMethod = new WeakSet<object>();

/** Calls the `normalize` that the object's class defines for itself. */
export function callOwnNormalize(model: Dictionary): void {
  if (inOwnMethod.has(model)) {
    return;
  }
  inOwnMethod.add(model);
  try {
    perform((_model, run) => withinDepth(run, 1, () => model.normalize()), model, startRun());
  } finally {
    inOwnMethod.delete(model);
  }
}

/** Normalizes some of an object's fields in place, and each model that the default normalizer finds in them, once. */
export function normalizeFields(self: object, fields: readonly Field[]): void {
  const found = new Set<Dictionary>([self]);
  for (const model of found) {
    if (model !== self && isUsers(model.normalize)) {
      callOwnNormalize(model);
      continue;
    }
    for (const field of (model === self ? fields : modelOfInstance(model).shape().fields).filter(isNormalizable)) {
      const value = get(model, field.key);
      const result = normalized(field, value, (nested) => found.add(nested));
      if (result !== value) {
        put(model, field.key, result);
      }
    }
  }
}
