import { CHECKED_BY_RULE, factory } from '../engine/layers';
import type { FieldRule } from './field-rule';
import { testRule } from './rule-builders';

/** The value is truthy. */
export const required = factory('valid.required', (): FieldRule =>
  testRule('required', Boolean, 'is required', { claim: { is: 'truthy' }, reach: 'null' }),
);

/** The value is neither missing nor null. */
export const defined = factory('valid.defined', (): FieldRule =>
  testRule('defined', (value) => value != null, 'is required', { claim: { is: 'present' }, reach: 'missing' }),
);

/** The value is falsy. The field may be missing or null. */
export const empty = factory('valid.empty', (): FieldRule =>
  testRule('empty', (value) => !value, 'should be empty', { claim: { is: 'falsy' }, optional: true, nullable: true }),
);

/** Allows anything, and excuses the field from having a type. */
export const any = factory('valid.any', (): FieldRule =>
  testRule('any', () => true, '', { claim: { is: 'anything' }, optional: true, nullable: true }),
);

/** Allows nothing. */
export const never = factory('valid.never', (): FieldRule =>
  testRule('never', () => false, 'is not allowed', {
    claim: { is: 'nothing' },
    reach: 'null',
    implies: () => CHECKED_BY_RULE,
  }),
);

/** The value is null. */
export const isNull = factory('valid.isNull', (): FieldRule =>
  testRule('isNull', (value) => value === null, 'should be null', {
    claim: { is: 'absent' },
    nullable: true,
    implies: () => CHECKED_BY_RULE,
  }),
);

/** The value is missing. */
export const isUndefined = factory('valid.isUndefined', (): FieldRule =>
  testRule('isUndefined', (value) => value === undefined, 'should be left out', {
    claim: { is: 'absent' },
    optional: true,
    implies: () => CHECKED_BY_RULE,
  }),
);
