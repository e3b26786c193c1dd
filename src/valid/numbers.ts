import { factory, js, misdeclared, NUMBER, schemaOfValue } from '../engine/layers';
import { isNumeric } from '../support';
import type { FieldRule } from './field-rule';
import { testRule } from './rule-builders';

/** The number has no fraction. */
export const integer = factory('valid.integer', (): FieldRule<number | bigint> =>
  testRule('integer', (value) => Number.isInteger(value) || typeof value === 'bigint', 'should be an integer', {
    takes: ['number', 'bigint'],
    claim: { is: 'integer' },
    implies: () => NUMBER,
    inline: (value) => js`Number.isInteger(${value})`,
  }),
);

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
export const multipleOf = factory('valid.multipleOf', (divisor: number | bigint): FieldRule<number | bigint> => {
  if (!(divisor > 0 && divisor < Infinity)) {
    misdeclared('valid.multipleOf takes a number above 0');
  }
  return testRule('multipleOf', (value) => isMultiple(value, divisor), `should be a multiple of ${divisor}`, {
    params: { multipleOf: divisor },
    takes: ['number', 'bigint'],
    claim: { is: 'multipleOf', divisor },
    implies: () => schemaOfValue(divisor),
  });
});
