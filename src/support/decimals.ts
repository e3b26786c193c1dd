import { isNumeric, isObject, isString, tagOf } from './values';

/** Decimal text in the form that a loaded decimal has. */
export const PLAIN_DECIMAL = /^-?\d+(?:\.\d+)?$/;

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[Ee]([+-]?\d+))?$/;

/** Past every finite number, and so far that no short text can grow into a long one. */
export const MAX_EXPONENT = 400;

/** Decimal text without an exponent, a plus sign, leading zeros or a sign on zero. Undefined for any other text. */
function plainDigits(text: string): string | undefined {
  const [, sign, whole, fraction = '', exponent = 0] = DECIMAL.exec(text) ?? [];
  if (sign === undefined || Math.abs(+exponent) > MAX_EXPONENT) {
    return undefined;
  }
  const point = whole.length + +exponent;
  const digits = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
  const before = digits.slice(0, Math.max(0, point)).replace(/^0+/, '') || '0';
  const after = digits.slice(Math.max(0, point));
  return (sign === '-' && /[1-9]/.test(digits) ? '-' : '') + before + (after && `.${after}`);
}

/** The digits of decimal text, a number, a bigint, or an instance of decimal.js or big.js. */
export function digitsOf(value: any): string | undefined {
  if (isObject(value)) {
    return tagOf(value) !== '[object Number]' && typeof value.toFixed === 'function'
      ? plainDigits(value.toFixed())
      : undefined;
  }
  return isString(value) || isNumeric(value) ? plainDigits(`${value}`) : undefined;
}

/** Below, at or above zero as the first is below, at or above the second. Undefined unless it is a decimal. */
export function compareDecimals(first: unknown, second: unknown): number | undefined {
  const [left, right] = [digitsOf(first), digitsOf(second)];
  if (left === undefined || right === undefined) {
    return left === undefined ? undefined : -(second as number);
  }
  const isNegative = left[0] === '-';
  if (isNegative !== (right[0] === '-')) {
    return isNegative ? -1 : 1;
  }
  const [leftWhole, leftFraction = ''] = left.split('.');
  const [rightWhole, rightFraction = ''] = right.split('.');
  const leftDigits = leftWhole + leftFraction.padEnd(rightFraction.length, '0');
  const rightDigits = rightWhole + rightFraction.padEnd(leftFraction.length, '0');
  const size =
    leftDigits.length - rightDigits.length || Number(leftDigits > rightDigits) - Number(leftDigits < rightDigits);
  return isNegative ? -size : size;
}
