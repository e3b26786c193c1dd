import { misdeclared } from '../errors/definition-error';
import type { PropertyValidator } from '../metadata/records';
import { DATE } from '../schema/dates';
import { NUMBER } from '../schema/primitives';
import { schemaOfValue } from '../schema/resolve';
import { isDate, show } from '../support/values';
import { testRule } from './rule-builders';

type Bound = number | bigint | Date;

const isNumeric = (value: unknown): value is number | bigint => typeof value === 'number' || typeof value === 'bigint';

function boundRule(name: 'min' | 'max', bound: Bound, test: (value: any) => boolean): PropertyValidator {
  if (!DATE.is(bound) && !(isNumeric(bound) && bound === bound)) {
    misdeclared(`valid.${name} takes a number, a bigint or a valid Date`);
  }
  const words = isDate(bound)
    ? name === 'min'
      ? 'on or after'
      : 'on or before'
    : name === 'min'
      ? 'at least'
      : 'at most';
  const traits = { params: { [name]: bound }, implies: () => schemaOfValue(bound) };
  return testRule(name, test, `should be ${words} ${show(bound)}`, traits);
}

/** The number, bigint or Date is at least this. */
export const min = (bound: Bound): PropertyValidator =>
  boundRule(
    'min',
    bound,
    isDate(bound) ? (value) => isDate(value) && value >= bound : (value) => isNumeric(value) && value >= bound,
  );

/** The number, bigint or Date is at most this. */
export const max = (bound: Bound): PropertyValidator =>
  boundRule(
    'max',
    bound,
    isDate(bound) ? (value) => isDate(value) && value <= bound : (value) => isNumeric(value) && value <= bound,
  );

/** The number has no fraction. */
export const integer = (): PropertyValidator =>
  testRule('integer', (value) => Number.isInteger(value) || typeof value === 'bigint', 'should be an integer', {
    implies: () => NUMBER,
  });

function isMultiple(value: unknown, divisor: number | bigint): boolean {
  const step = Number(divisor);
  if (typeof value === 'bigint' && Number.isInteger(step)) {
    return value % BigInt(divisor) === 0n;
  }
  if (!isNumeric(value)) {
    return false;
  }
  if (Number.isInteger(step)) {
    return Number(value) % step === 0;
  }
  // 0.3 is three tenths, though in binary it is not quite.
  const quotient = Number(value) / step;
  return Math.abs(quotient - Math.round(quotient)) <= Math.abs(quotient) * 2 * Number.EPSILON;
}

/** The number or bigint is a whole multiple of this. Decimal steps such as 0.01 work as they read. */
export function multipleOf(divisor: number | bigint): PropertyValidator {
  if (!(divisor > 0 && divisor < Infinity)) {
    misdeclared('valid.multipleOf takes a number above 0');
  }
  return testRule('multipleOf', (value) => isMultiple(value, divisor), `should be a multiple of ${divisor}`, {
    params: { multipleOf: divisor },
    implies: () => schemaOfValue(divisor),
  });
}
