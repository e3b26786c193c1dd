import { isLoaded, perform, shared } from '../../engine/layers';
import { type Dictionary, isInstance } from '../../support';
import { whileIn } from '../classes/members';
import { isSample } from '../classes/model-of';
import { copyKey } from '../methods/defaults';
import type { AssignOptions } from '../options/options';
import { type Created, creatorOf } from './creator';

/** The prototypes of which `assign` is making a new instance. A constructor that assigns would make another, without end. */
const inConstruction = /* @__PURE__ */ shared('modelith.assigning.v1', new WeakSet<object>());

/** Replaces an object's fields. They are loaded into a new instance first, so that a failure changes nothing. */
export function assign(self: Dictionary, data: unknown, created: Created, options?: AssignOptions | null): void {
  if (isSample(self) || inConstruction.has(Object.getPrototypeOf(self))) {
    return;
  }
  const { model, plan, step } = creatorOf(created, options);
  const { fields, sample, newInstance, create } = model.shape();
  const fresh = create ? undefined : whileIn(inConstruction, model.type.prototype, newInstance);
  const loaded: Dictionary = perform((input, run, depth) => step(input, run, depth, fresh), data ?? {});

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
