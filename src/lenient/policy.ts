// A lenient load is how the older APIs fill an object: a missing field is no fault, no rule runs, and a primitive of
// the wrong type is copied for a later validation to report. This folder builds it from the parts of the strict core.

import { type Field, isLoaded, type Operation, type Plan } from '../engine/layers';

/** The choices in which one lenient API differs from another. docs/choosing-an-api.md has them in a user's words. */
export interface Policy {
  /** What a null field becomes: it is given to the `maker`, `copied`, or its `default`. */
  nulls: 'maker' | 'copied' | 'default';
  /** Whether text is read as numbers, booleans and lists. */
  coerce: boolean;
  /** Which values normalizers run on: those that were `loaded`, initial ones too, or none. */
  normalizes: 'loaded' | 'all' | 'none';
}

/** What a part of a lenient load is at. */
export interface Stage {
  /** Every value must have its type, as when a union's member is tried, or a custom type's `load` is to be called. */
  isExact: boolean;
  /** The input is an instance, which is copied by its property names. */
  isCopying: boolean;
}

/** A lenient load at one stage. */
export interface LenientLoader extends Operation, Stage {
  policy: Policy;
  /** The same load at another stage. */
  at(stage: Partial<Stage>): LenientLoader;
}

/** The operation of a plan that a lenient loader made. */
export const loaderIn = (plan: Plan): LenientLoader => plan.operation as LenientLoader;

/** Whether a plan, of any operation, lets missing and wrong values through. */
export const isLenient = (plan: Plan): boolean => loaderIn(plan).isExact === false;

/** Whether a plan, of any operation, copies an instance. */
export const isCopying = (plan: Plan): boolean => loaderIn(plan).isCopying === true;

/** Whether a plan's input has been loaded before, and so is no data from the wire. */
export const readsLoadedValues = (plan: Plan): boolean => isCopying(plan) || !!plan.options.isMade;

/** Whether a plan reads a field from its input. Data cannot set a `readOnly` field, but another instance does. */
export const isFilled = (field: Field, plan: Plan): boolean =>
  isCopying(plan) ? !field.getter : isLoaded(field, plan);
