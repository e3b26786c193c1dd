import {
  type Code,
  DATE,
  isDate,
  js,
  type Leaf,
  misdeclared,
  NUMBER,
  type PropertyValidator,
  type Schema,
  schemaOfValue,
  show,
} from '../engine/index';
import { testRule } from './rule-builders';

type Bound = number | bigint | Date;

const isNumeric = (value: unknown): value is number | bigint => typeof value === 'number' || typeof value === 'bigint';

const holdsNumbers = (type: Schema): boolean => (type as Leaf).primitive === 'number';

const WORDS = {
  min: { date: 'on or after', number: 'at least' },
  max: { date: 'on or before', number: 'at most' },
};

function boundRule(
  name: 'min' | 'max',
  bound: Bound,
  isWithin: (value: any) => boolean,
  code: (value: Code) => Code,
): PropertyValidator {
  if (!DATE.is(bound) && (!isNumeric(bound) || Number.isNaN(bound))) {
    misdeclared(`valid.${name} takes a number, a bigint or a valid Date`);
  }
  const isComparable = isDate(bound) ? isDate : isNumeric;
  const words = WORDS[name][isDate(bound) ? 'date' : 'number'];
  return testRule(name, (value) => isComparable(value) && isWithin(value), `should be ${words} ${show(bound)}`, {
    params: { [name]: bound },
    claim: { is: name, bound },
    implies: () => schemaOfValue(bound),
    inline: (value, type) => (holdsNumbers(type) && typeof bound === 'number' ? code(value) : undefined),
  });
}

/** The number, bigint or Date is at least this. */
export const min = (bound: Bound): PropertyValidator =>
  boundRule(
    'min',
    bound,
    (value) => value >= bound,
    (value) => js`${value} >= ${bound}`,
  );

/** The number, bigint or Date is at most this. */
export const max = (bound: Bound): PropertyValidator =>
  boundRule(
    'max',
    bound,
    (value) => value <= bound,
    (value) => js`${value} <= ${bound}`,
  );

/** The number has no fraction. */
export const integer = (): PropertyValidator =>
  testRule('integer', (value) => Number.isInteger(value) || typeof value === 'bigint', 'should be an integer', {
    claim: { is: 'integer' },
    implies: () => NUMBER,
    inline: (value) => js`Number.isInteger(${value})`,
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
    claim: { is: 'multipleOf', divisor },
    implies: () => schemaOfValue(divisor),
  });
}
