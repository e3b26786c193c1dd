import { shared } from '../engine/layers';
import { cached, type Key } from '../support';

/** What one decorator has said, by class or prototype and optionally by member. Nothing is inherited. */
export interface Records<T> {
  get(target: object, member?: Key): T | undefined;
  set(value: T, target: object, member?: Key): void;
}

/**
 * The records of this name, which the ESM and CJS builds share. They are no Reflect metadata, since a polyfill that is
 * imported later may start with none.
 */
export function recordsNamed<T>(name: string): Records<T> {
  const byTarget = shared(`modelith.app.${name}.v1`, new WeakMap<object, Map<Key | undefined, T>>());
  return {
    get: (target, member) => byTarget.get(target)?.get(member),
    set(value, target, member) {
      cached(byTarget, target, () => new Map()).set(member, value);
    },
  };
}
