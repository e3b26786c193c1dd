import { type Dictionary, isInstance, isLoaded, perform } from '../../engine/index';
import { copyKey } from '../methods/defaults';
import type { AssignOptions } from '../options/options';
import { type Created, creatorOf } from './creator';

/** Replaces an object's fields. They are loaded into a new instance first, so that a failure changes nothing. */
export function assign(self: Dictionary, data: unknown, created: Created, options?: AssignOptions | null): void {
  const { model, plan, step } = creatorOf(created, options);
  const { fields, sample } = model.shape();
  const loaded: Dictionary = perform(step, data ?? {});

  // Data cannot set a `readOnly` field, but another instance does.
  const isCopy = isInstance(data, model.type);
  const replaced = fields.filter((field) => (isCopy ? !field.getter : isLoaded(field, plan)));
  for (const { key } of replaced) {
    copyKey(loaded, self, key);
  }

  const isKeptUnknown = (key: string): boolean => !(key in sample) && !fields.some((field) => field.key === key);
  for (const key of Object.keys(loaded).filter(isKeptUnknown)) {
    copyKey(loaded, self, key);
  }
}
