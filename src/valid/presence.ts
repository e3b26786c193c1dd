import type { PropertyValidator } from '../metadata/records';
import { RULED } from '../schema/nodes';
import { testRule } from './rule-builders';

/** The value is truthy. */
export const required = (): PropertyValidator => testRule('required', Boolean, 'is required', { absence: 1 });

/** The value is neither missing nor null. */
export const defined = (): PropertyValidator =>
  testRule('defined', (value) => value != null, 'is required', { absence: 2 });

/** The value is falsy. The field may be missing or null. */
export const empty = (): PropertyValidator =>
  testRule('empty', (value) => !value, 'should be empty', { optional: true, nullable: true });

/** Allows anything, and excuses the field from having a type. */
export const any = (): PropertyValidator => testRule('any', () => true, '', { optional: true, nullable: true });

/** Allows nothing. */
export const never = (): PropertyValidator =>
  testRule('never', () => false, 'is not allowed', { absence: 1, implies: () => RULED });

/** The value is null. */
export const isNull = (): PropertyValidator =>
  testRule('isNull', (value) => value === null, 'should be null', { nullable: true, implies: () => RULED });

/** The value is missing. */
export const isUndefined = (): PropertyValidator =>
  testRule('isUndefined', (value) => value === undefined, 'should be left out', {
    optional: true,
    implies: () => RULED,
  });
