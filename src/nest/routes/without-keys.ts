import type { Dictionary } from '../../support';

/** A shallow copy of an object, without some of its keys. */
export const withoutKeys = (source: object, ...keys: string[]): Dictionary =>
  Object.fromEntries(Object.entries(source).filter(([key]) => !keys.includes(key)));
