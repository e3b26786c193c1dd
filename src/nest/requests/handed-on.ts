import { isObject } from '../../support';
import type { ArgumentOptions } from './load-argument';

/** What a ModelPipe was given. */
export interface Pass {
  input: unknown;
  options: ArgumentOptions;
}

/**
 * Each pass, by the object that it handed on. Nest runs a global pipe before a parameter's own, which must load the
 * request's data and not an instance, and has no other way to get the global pipe's `context`.
 */
const passes = new WeakMap<object, Pass>();

/** The pass of the ModelPipe that handed this value on, if one did. */
export const earlierPass = (value: unknown): Pass | undefined => (isObject(value) ? passes.get(value) : undefined);

/** Remembers how a value came about, and returns it. */
export function recordPass(value: unknown, pass: Pass): unknown {
  if (isObject(value)) {
    passes.set(value, pass);
  }
  return value;
}
