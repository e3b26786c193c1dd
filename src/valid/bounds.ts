import {
  DATE,
  factory,
  fail,
  type Field,
  isDay,
  js,
  type Leaf,
  misdeclared,
  type Rule,
  type Schema,
  schemaOfValue,
  schemasIn,
} from '../engine/layers';
import { compareDecimals, isDate, isNumeric, isString, PLAIN_DECIMAL, show } from '../support';
import type { FieldRule } from './field-rule';
import { validatorOf } from './rule-builders';

/** A number, a bigint, a Date, or the text of a day or a decimal. */
type Bound = number | bigint | Date | string;

type DecimalValue = string | { toFixed(): string };

/** The values that can be held against a bound. */
type Bounded<B> = B extends Date
  ? Pick<Date, 'getTime'>
  : B extends string
    ? DecimalValue
    : number | bigint | DecimalValue;

type Side = 'min' | 'max';

const WORDS = {
  min: { time: 'on or after', amount: 'at least' },
  max: { time: 'on or before', amount: 'at most' },
};

const isWithin = (side: Side, value: any, bound: any): boolean => (side === 'min' ? value >= bound : value <= bound);

function isDecimalWithin(side: Side, value: unknown, bound: Bound): boolean {
  const order = compareDecimals(value, bound);
  return order !== undefined && isWithin(side, order, 0);
}

const holdsDecimals = (field?: Field): boolean =>
  !!field && schemasIn(field.type).some(({ kind }) => kind === 'decimal');

/** Whether a value is within the bound, and which types can be. */
function comparisonOf(side: Side, bound: Bound): Pick<Required<Rule>, 'test' | 'takes'> {
  if (DATE.is(bound)) {
    return { takes: ['date'], test: (value) => isDate(value) && isWithin(side, value, bound) };
  }
  if (isDay(bound)) {
    return { takes: ['day', 'text'], test: (value) => isDay(value) && isWithin(side, value, bound) };
  }
  if (isNumeric(bound) && !Number.isNaN(bound)) {
    return {
      takes: ['number', 'bigint', 'decimal'],
      test: (value) => isNumeric(value) && isWithin(side, value, bound),
    };
  }
  if (isString(bound) && PLAIN_DECIMAL.test(bound)) {
    return { takes: ['number', 'bigint', 'decimal', 'text'], test: (value) => isDecimalWithin(side, value, bound) };
  }
  return misdeclared(`valid.${side} takes a number, a bigint, a valid Date, or the text of a day or a decimal`);
}

function boundRule(side: Side, bound: Bound): FieldRule {
  const { test, takes } = comparisonOf(side, bound);
  const words = WORDS[side][isDate(bound) || isDay(bound) ? 'time' : 'amount'];
  const text = `should be ${words} ${isString(bound) ? bound : show(bound)}`;
  const params = Object.freeze({ [side]: bound });
  const isInlined = (type: Schema): boolean => typeof bound === 'number' && (type as Leaf).primitive === 'number';
  return validatorOf({
    name: side,
    test,
    takes,
    claim: { is: side, bound },
    implies: () => schemaOfValue(bound),
    inline(value, type) {
      if (!isInlined(type)) {
        return undefined;
      }
      return side === 'min' ? js`${value} >= ${bound}` : js`${value} <= ${bound}`;
    },
    apply(value, { run, field }) {
      // Text is held against a number only where the field says that it is a decimal.
      const isDecimal = isNumeric(bound) && !isNumeric(value) && holdsDecimals(field);
      if (!(isDecimal ? isDecimalWithin(side, value, bound) : test(value))) {
        fail(run, side, text, params);
      }
    },
  });
}

/** The number, bigint, Date, day or decimal is at least this. */
export const min = factory('valid.min', <B extends Bound>(bound: B): FieldRule<Bounded<B>> => boundRule('min', bound));

/** The number, bigint, Date, day or decimal is at most this. */
export const max = factory('valid.max', <B extends Bound>(bound: B): FieldRule<Bounded<B>> => boundRule('max', bound));
