import {
  assertLegacyCall,
  type Callable,
  declaredSchema,
  descriptorOf,
  type Dictionary,
  misdeclared,
  type Model,
} from '../engine/index';

const SUPPLIED = Symbol.for('modelith.supplied.v1');

/** Marks a function as the library's, so that any build can tell it from one that the user wrote. */
export const supplied = <T extends Callable>(member: T): T => Object.defineProperty(member, SUPPLIED, { value: true });

/** Whether a value is a function that the user wrote. */
export const isUsers = (member: unknown): member is Callable => typeof member === 'function' && !(SUPPLIED in member);

/** The methods and accessors that an object defines itself, without a prototype's `constructor`. */
export const membersOf = (holder: object): [string, PropertyDescriptor][] =>
  Object.entries(Object.getOwnPropertyDescriptors(holder)).filter(
    ([name, { value, get }]) => name !== 'constructor' && typeof (value ?? get) === 'function',
  );

/** Marks all the members of a base class as the library's. */
export function markSupplied(base: Callable): void {
  for (const [, { value, get }] of [...membersOf(base), ...membersOf(base.prototype)]) {
    supplied(value ?? get);
  }
}

/** Gives a class those instance and static members of a base class that it neither has nor inherits. */
export function addMissingMembers(type: Callable, base: Callable): void {
  for (const [name, member] of membersOf(base.prototype)) {
    if (!descriptorOf(type.prototype, name)) {
      Object.defineProperty(type.prototype, name, member);
    }
  }
  for (const [name, member] of membersOf(base)) {
    if (!(name in type)) {
      Object.defineProperty(type, name, member);
    }
  }
}

/** Refuses a class decorator that was called, put on a member, or compiled as a standard decorator. */
export function assertOnClass(decorator: string, type: unknown, context: unknown): void {
  assertLegacyCall(context);
  if (typeof type !== 'function' || context !== undefined) {
    misdeclared(`@${decorator} belongs on a class, without parentheses`);
  }
}

/** The schema of the class that a static method was called on. */
export function modelOfClass(type: unknown): Model {
  if (typeof type !== 'function') {
    misdeclared('Call the method on its class, as in (row) => Person.create(row)');
  }
  const schema = declaredSchema(type.prototype);
  return schema?.kind === 'model' ? schema : misdeclared(`${type.name} is no model: decorate it with @Model or @Dto`);
}

/** The schema of the object that a method was called on. */
export const modelOfInstance = (self: Dictionary): Model => modelOfClass(Object.getPrototypeOf(self).constructor);
