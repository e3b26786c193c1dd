import { declaredSchema, isBeingSampled, misdeclared, type Model } from '../../engine/layers';
import type { Dictionary } from '../../support';

/** The schema of the class that a static method was called on. */
export function modelOfClass(type: unknown): Model {
  if (typeof type !== 'function') {
    misdeclared('Call the method on its class, as in (row) => Person.create(row)');
  }
  const schema = declaredSchema(type.prototype);
  if (schema?.kind !== 'model') {
    misdeclared(`${type.name} is no model: decorate it with @Model or @Dto`);
  }
  return schema;
}

/** The schema of the object that a method was called on. */
export const modelOfInstance = (self: Dictionary): Model => modelOfClass(Object.getPrototypeOf(self).constructor);

/** Whether an object is made only to show its class's fields. Its constructor may call methods that need those. */
export const isSample = (self: object): boolean => isBeingSampled(Object.getPrototypeOf(self)?.constructor);
