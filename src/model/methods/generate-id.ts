import { declaredSchema } from '../../engine/layers';
import type { Dictionary } from '../../support';
import { supplied } from '../classes/members';
import { isSample } from '../classes/model-of';

const LAST_ID = Symbol.for('modelith.lastId.v1');

function generateId(this: Dictionary): string {
  const shared = globalThis as Dictionary;
  // Counting from the clock keeps the ids of a reloaded page apart from those that it stored before.
  shared[LAST_ID] = Math.max((shared[LAST_ID] ?? 0) + 1, Date.now() * 1000);
  return (this.id = String(shared[LAST_ID]));
}

function hasIdField(holder: object): boolean {
  // The member can be read from the prototype too, and an instance may have a field named `constructor`.
  const isPrototype = holder.constructor?.prototype === holder;
  const schema = declaredSchema(isPrototype ? holder : Object.getPrototypeOf(holder));
  return schema?.kind === 'model' && schema.shape().fields.some(({ key, getter }) => key === 'id' && !getter);
}

/**
 * The member `generateId`, which only a class with an `id` field has. It is an accessor because the fields are known
 * from an instance, and none may be made while the class is being decorated.
 */
export const GENERATE_ID: PropertyDescriptor = {
  configurable: true,
  get: /* @__PURE__ */ supplied(function (this: object): unknown {
    return isSample(this) || hasIdField(this) ? generateId : undefined;
  }),
  set(this: object, value: unknown): void {
    Object.defineProperty(this, 'generateId', { value, writable: true, configurable: true });
  },
};
