import {
  areEqual,
  type Dictionary,
  get,
  isInstance,
  isLoaded,
  isNormalizable,
  type Key,
  perform,
  put,
  startRun,
} from '../engine/index';
import { creatorOf } from './create';
import type { AssignOptions } from './default-options';
import { modelOfInstance } from './members';
import { normalizeFields } from './normalize';

function copyKey(source: Dictionary, target: Dictionary, key: Key): void {
  const value = get(source, key);
  if (value !== undefined || key in source) {
    put(target, key, value);
  } else {
    delete target[key];
  }
}

/** Replaces an object's fields. They are loaded into a new instance first, so that a failure changes nothing. */
export function assign(self: Dictionary, data: unknown, options?: AssignOptions | null): void {
  const model = modelOfInstance(self);
  const { plan, step } = creatorOf(model.type, options);
  const loaded: Dictionary = perform(step, data ?? {}, startRun());
  const { fields, sample } = model.shape();
  const copiesAll = isInstance(data, model.type);
  for (const field of fields) {
    if (copiesAll ? !field.getter : isLoaded(field, plan)) {
      copyKey(loaded, self, field.key);
    }
  }
  // What remains was kept under `unknown: 'keep'`.
  for (const key of Object.keys(loaded)) {
    if (!(key in sample) && !fields.some((field) => field.key === key)) {
      copyKey(loaded, self, key);
    }
  }
}

/** Gives an object the fields of a new instance, and removes the keys that one does not have. */
export function clear(self: Dictionary): void {
  const { fields, newInstance } = modelOfInstance(self).shape();
  const fresh = newInstance();
  for (const key of Object.keys(self)) {
    if (!Object.hasOwn(fresh, key)) {
      delete self[key];
    }
  }
  for (const { key, getter } of fields) {
    if (!getter) {
      copyKey(fresh, self, key);
    }
  }
}

/** Whether each field has its default value, as it is written or as `create` normalizes it. */
export function isEmpty(self: Dictionary): boolean {
  const { fields, newInstance } = modelOfInstance(self).shape();
  const fresh = newInstance();
  return fields.every((field) => {
    const isDefault = (): boolean =>
      areEqual(get(self, field.key), get(fresh, field.key), { nullIsMissing: true, type: field.type });
    if (field.getter || isDefault()) {
      return true;
    }
    if (!isNormalizable(field)) {
      return false;
    }
    normalizeFields(fresh, [field]);
    return isDefault();
  });
}
