import {
  assertKnownOptions,
  type Code,
  contradictionOf,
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
  worded,
  type Wording,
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

/** The options of `valid.min` and `valid.max`. */
export interface BoundOptions {
  /** The bound itself does not pass. */
  exclusive?: boolean;
}

/** How a value is held against a bound. */
interface Relation {
  side: Side;
  isExclusive: boolean;
}

const WORDS = {
  min: { amount: 'at least', amountExclusive: 'greater than', time: 'on or after', timeExclusive: 'after' },
  max: { amount: 'at most', amountExclusive: 'less than', time: 'on or before', timeExclusive: 'before' },
};

function isWithin({ side, isExclusive }: Relation, value: any, bound: any): boolean {
  if (side === 'min') {
    return isExclusive ? value > bound : value >= bound;
  }
  return isExclusive ? value < bound : value <= bound;
}

function withinCode({ side, isExclusive }: Relation, value: Code, bound: Bound): Code {
  const operator = side === 'min' ? js`>` : js`<`;
  return isExclusive ? js`${value} ${operator} ${bound}` : js`${value} ${operator}= ${bound}`;
}

function isDecimalWithin(relation: Relation, value: unknown, bound: Bound): boolean {
  const order = compareDecimals(value, bound);
  return order !== undefined && isWithin(relation, order, 0);
}

const holdsDecimals = (field?: Field): boolean =>
  !!field && schemasIn(field.type).some(({ kind }) => kind === 'decimal');

/** Whether a value is within the bound, and which types can be. */
function comparisonOf(relation: Relation, bound: Bound): Pick<Required<Rule>, 'test' | 'takes'> {
  const { side } = relation;
  if (DATE.is(bound)) {
    return { takes: ['date'], test: (value) => isDate(value) && isWithin(relation, value, bound) };
  }
  if (isDay(bound)) {
    return { takes: ['day', 'text'], test: (value) => isDay(value) && isWithin(relation, value, bound) };
  }
  if (isNumeric(bound) && !Number.isNaN(bound)) {
    return {
      takes: ['number', 'bigint', 'decimal'],
      test: (value) => isNumeric(value) && isWithin(relation, value, bound),
    };
  }
  if (isString(bound) && PLAIN_DECIMAL.test(bound)) {
    return { takes: ['number', 'bigint', 'decimal', 'text'], test: (value) => isDecimalWithin(relation, value, bound) };
  }
  return misdeclared(`valid.${side} takes a number, a bigint, a valid Date, or the text of a day or a decimal`);
}

function wordingOf(relation: Relation, bound: Bound): Wording {
  const measure = isDate(bound) || isDay(bound) ? 'time' : 'amount';
  const key = relation.isExclusive ? (`${measure}Exclusive` as const) : measure;
  const shown = isString(bound) ? bound : show(bound);
  return worded(`${relation.side}.${key}`, `should be ${WORDS[relation.side][key]} ${shown}`, { bound: shown });
}

function fixedBound(relation: Relation, bound: Bound): Rule {
  const { side, isExclusive } = relation;
  const { test, takes } = comparisonOf(relation, bound);
  const wording = wordingOf(relation, bound);
  const params = Object.freeze({ [side]: bound, ...(isExclusive && { exclusive: true }) });
  const isInlined = (type: Schema): boolean => typeof bound === 'number' && (type as Leaf).primitive === 'number';
  return {
    name: side,
    test,
    takes,
    claim: { is: side, bound, isExclusive },
    implies: () => schemaOfValue(bound),
    inline: (value, type) => (isInlined(type) ? withinCode(relation, value, bound) : undefined),
    apply(value, { run, field }) {
      // Text is held against a number only where the field says that it is a decimal.
      const isDecimal = isNumeric(bound) && !isNumeric(value) && holdsDecimals(field);
      if (!(isDecimal ? isDecimalWithin(relation, value, bound) : test(value))) {
        fail(run, side, wording, params);
      }
    },
  };
}

/** A bound that is read at each check. JSON Schema says nothing of it. */
const movingBound = (relation: Relation, readBound: () => Bound): Rule => ({
  name: relation.side,
  callsUser: 'sync',
  apply(value, context) {
    const rule = fixedBound(relation, readBound());
    const { field, standing } = context;
    const contradiction = field && standing !== 'value' && contradictionOf(rule, field.type);
    if (contradiction) {
      misdeclared(`${field.title} has ${contradiction}`);
    }
    rule.apply(value, context);
  },
});

function boundRule(side: Side, bound: Bound | (() => Bound), options: BoundOptions | undefined): FieldRule {
  assertKnownOptions(`valid.${side}`, options, ['exclusive']);
  const relation = { side, isExclusive: !!options?.exclusive };
  return validatorOf(typeof bound === 'function' ? movingBound(relation, bound) : fixedBound(relation, bound));
}

/**
 * The number, bigint, Date, day or decimal is at least this. A function is asked for the bound at each check.
 * @example
 * `@valid.min(0, { exclusive: true }) price!: number;`
 * `@asDate() @valid.min(() => new Date()) endsAt!: Date;`
 */
export const min = factory(
  'valid.min',
  <B extends Bound>(bound: B | (() => B), options?: BoundOptions): FieldRule<Bounded<B>> =>
    boundRule('min', bound, options),
);

/**
 * The number, bigint, Date, day or decimal is at most this. A function is asked for the bound at each check.
 * @example
 * `@valid.max(5) stars!: number;`
 */
export const max = factory(
  'valid.max',
  <B extends Bound>(bound: B | (() => B), options?: BoundOptions): FieldRule<Bounded<B>> =>
    boundRule('max', bound, options),
);
