import { cached } from './cached';
import type { Dictionary } from './values';

/**
 * An instance as a serializer should see it. `copy` has its own keys, with their models dumped. class-transformer also
 * reads the getters and methods that a class exposes: those run on the instance itself, and `visit` gets their results.
 */
export function withWatchedGetters(instance: Dictionary, copy: Dictionary, visit: (value: unknown) => unknown): object {
  // class-transformer reads a member several times, and takes a value that differs for the work of `@Transform`.
  const members = new Map<PropertyKey, unknown>();
  const read = (key: string | symbol): unknown => {
    const member = instance[key];
    return typeof member === 'function' ? (...args: unknown[]) => visit(member.apply(instance, args)) : visit(member);
  };
  return new Proxy(copy, {
    get(_copy, key) {
      return Object.hasOwn(copy, key) || key === 'constructor' ? copy[key] : cached(members, key, () => read(key));
    },
  });
}
