import {
  assertKnownOptions,
  customOf,
  decimalLeaf,
  factory,
  type Leaf,
  misdeclared,
  type Schema,
} from '../engine/layers';
import { digitsOf } from '../support';
import { type FieldType, fieldTypeOf } from './field-type';

/** A class such as that of decimal.js, big.js or Prisma. */
type DecimalClass<T> = new (digits: string) => T;

/** The options of `asDecimal`. */
export interface DecimalOptions<T> {
  /** The class to load it as. By default it stays a string of digits. */
  as?: DecimalClass<T>;
  /** The most digits after the point. More are refused, never rounded. */
  scale?: number;
  /** Always writes `scale` decimals, as in `"1.50"`. */
  fixed?: boolean;
}

function instancesOf(type: DecimalClass<unknown>, digits: Leaf): Schema {
  const is = (value: unknown): boolean => value instanceof type && digits.is(digitsOf(value));
  return customOf(digits, is, { load: (text) => new type(text), dump: digitsOf });
}

/**
 * An exact decimal, such as money. JSON holds it as a string of digits.
 * @example
 * `@asDecimal({ scale: 2 }) price!: string;`
 */
export const asDecimal = factory('asDecimal', <T = string>(options?: DecimalOptions<T>): FieldType<T> => {
  assertKnownOptions('asDecimal', options, ['as', 'scale', 'fixed']);
  const { as, scale, fixed } = options ?? {};
  if (scale !== undefined && !(Number.isInteger(scale) && scale >= 0)) {
    misdeclared('asDecimal takes a scale that is a whole number, 0 or more');
  }
  if (fixed && scale === undefined) {
    misdeclared('asDecimal needs a scale for fixed: true');
  }
  if (as !== undefined && typeof as?.prototype?.toFixed !== 'function') {
    misdeclared('asDecimal takes a class with toFixed() for as, such as that of decimal.js or big.js');
  }
  return fieldTypeOf(() => (as ? instancesOf(as, decimalLeaf(scale, fixed)) : decimalLeaf(scale, fixed)));
});
