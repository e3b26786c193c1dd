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
import { transformerOf, ValueTransformer } from './value-transformer';

/** A class such as that of decimal.js, big.js or Prisma. */
type DecimalClass<T> = new (digits: string) => T;

/** The options of `asDecimal`. */
export interface DecimalOptions<T> {
  /** The class to load it as. By default it stays a string of digits. */
  as?: DecimalClass<T>;
  /** The most digits after the point. More are refused, never rounded. */
  scale?: number;
}

function instancesOf(type: DecimalClass<unknown>, digits: Leaf): Schema {
  const is = (value: unknown): boolean => value instanceof type && digits.is(digitsOf(value));
  return customOf(digits, is, { load: (text) => new type(text), dump: digitsOf });
}

/** An exact decimal, such as money. JSON holds it as a string of digits. */
export const asDecimal = factory('asDecimal', <T = string>(options?: DecimalOptions<T>): ValueTransformer<T> => {
  assertKnownOptions('asDecimal', options, ['as', 'scale']);
  const { as, scale } = options ?? {};
  if (scale !== undefined && !(Number.isInteger(scale) && scale >= 0)) {
    misdeclared('asDecimal takes a scale that is a whole number, 0 or more');
  }
  if (as !== undefined && typeof as?.prototype?.toFixed !== 'function') {
    misdeclared('asDecimal takes a class with toFixed() for as, such as that of decimal.js or big.js');
  }
  return transformerOf(() => (as ? instancesOf(as, decimalLeaf(scale)) : decimalLeaf(scale)));
});
