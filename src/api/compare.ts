import { areEqual, cloneOf, type Limits } from '../engine/layers';

/** A deep copy, of the same classes. Cycles and shared objects keep their shape, and enumerators their identity. */
export const clone = <T>(value: T, options?: Pick<Limits, 'maxDepth'>): T => cloneOf(value, options);

/** Whether two values are deeply equal and of the same classes. A key that holds undefined counts as missing. */
export const equals = (first: unknown, second: unknown, options?: Pick<Limits, 'maxDepth'>): boolean =>
  areEqual(first, second, { maxDepth: options?.maxDepth });
