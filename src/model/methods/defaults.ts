import { areEqual, type Field } from '../../engine/layers';
import { type Dictionary, get, type Key, put } from '../../support';
import { isUsers } from '../classes/members';
import { modelOfInstance } from '../classes/model-of';
import { normalizeEach } from './normalize';
import { isNormalizable } from './normalize-in-place';

/** Gives the target a key as the source has it, or takes it away if the source has none. */
export function copyKey(source: Dictionary, target: Dictionary, key: Key): void {
  const value = get(source, key);
  if (value !== undefined || key in source) {
    put(target, key, value);
  } else {
    delete target[key];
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

function hasDefault(self: Dictionary, fresh: Dictionary, field: Field): boolean {
  const { key, type } = field;
  const isAsFresh = (): boolean => areEqual(get(self, key), get(fresh, key), { nullIsMissing: true, type });
  if (isAsFresh()) {
    return true;
  }
  if (!isNormalizable(field) && !isUsers(fresh.normalizeField)) {
    return false;
  }
  normalizeEach(fresh, [field]);
  return isAsFresh();
}

/** Whether each field has its default value, as it is written or as `create` normalizes it. */
export function isEmpty(self: Dictionary): boolean {
  const { fields, newInstance } = modelOfInstance(self).shape();
  const fresh = newInstance();
  return fields.every((field) => field.getter || hasDefault(self, fresh, field));
}
