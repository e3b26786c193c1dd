import type { Model } from '../../engine/layers';
import { type Callable, descriptorOf } from '../../support';

const SUPPLIED = Symbol.for('modelith.supplied.v1');

/** Marks a function as the library's, so that any build can tell it from one that the user wrote. */
export const supplied = <T extends Callable>(member: T): T => Object.defineProperty(member, SUPPLIED, { value: true });

/** Whether a value is a function that the user wrote. */
export const isUsers = (member: unknown): member is Callable => typeof member === 'function' && !(SUPPLIED in member);

/** Whether a `@Model` or `@Dto` class has its own version of a method, or inherits one. */
export const hasOwnMethod = ({ type, shape }: Model, name: string): boolean =>
  !!shape().discover && isUsers(type.prototype[name]);

/** Runs a call with an object in a set, by which the calls that it leads to can tell that they are inside it. */
export function whileIn<T>(set: WeakSet<object>, member: object, call: () => T): T {
  set.add(member);
  try {
    return call();
  } finally {
    set.delete(member);
  }
}

/** The methods and accessors that an object defines itself, without a prototype's `constructor`. */
export function membersOf(holder: object): [string, PropertyDescriptor][] {
  const isCode = ({ value, get }: PropertyDescriptor): boolean => typeof (value ?? get) === 'function';
  const all = Object.entries(Object.getOwnPropertyDescriptors(holder));
  return all.filter(([name, member]) => name !== 'constructor' && isCode(member));
}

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
