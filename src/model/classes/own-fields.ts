// A parent's own `assign`, `normalizeField` or `validateField` knows the parent's fields. If it calls no `super`, a child
// that inherits it would have its fields skipped. So such a child gets a method that calls the parent's, and then sees
// to what is left.

import { declaredSchema, type Field, modelOf } from '../../engine/layers';
import { type Callable, type Dictionary, lineageOf } from '../../support';
import { isUsers } from './members';
import { isSample } from './model-of';

const superCalls = new WeakMap<object, number>();

/** Notes that one of the library's three methods has been called on an object, and so has seen to the child's fields. */
export function noteSuperCall(self: object): void {
  if (superCalls.has(self)) {
    superCalls.set(self, (superCalls.get(self) ?? 0) + 1);
  }
}

/** Does the rest for the child's `fields`, given what the parent's method returned and was called with. */
export type Completion = (self: Dictionary, fields: readonly Field[], result: any, parameters: any[]) => unknown;

/** Gives a class the method that completes an inherited one of the user's, if it has such a one. */
export function completeInherited(type: Callable, name: string, complete: Completion): void {
  const owner = lineageOf(type.prototype)
    .reverse()
    .find((link) => Object.hasOwn(link, name));
  if (!owner || owner === type.prototype || !isUsers(type.prototype[name])) {
    return;
  }

  function method(this: Dictionary, ...parameters: unknown[]): unknown {
    const before = superCalls.get(this) ?? 0;
    superCalls.set(this, before);
    const values = { ...this };
    const result = Object.getPrototypeOf(type.prototype)[name].apply(this, parameters);
    const parent = isSample(this) ? null : declaredSchema(owner);
    if (superCalls.get(this) !== before || parent?.kind !== 'model') {
      return result;
    }
    const isUntouched = ({ key }: Field): boolean => !Object.hasOwn(this, key) || Object.is(this[key], values[key]);
    const isParents = ({ key }: Field): boolean => parent.shape().fields.some((field) => field.key === key);
    const fields = modelOf(type)
      .shape()
      .fields.filter((field) => !isParents(field) && isUntouched(field));
    return complete(this, fields, result, parameters);
  }
  Object.defineProperty(type.prototype, name, { value: method, writable: true, configurable: true });
}
