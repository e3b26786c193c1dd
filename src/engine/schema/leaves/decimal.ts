import { digitsOf, isString, MAX_EXPONENT, PLAIN_DECIMAL } from '../../../support';
import { fail, failType, shouldBe } from '../../run/faults';
import { failDigits } from '../../run/limits';
import { type Failed, limitOf, type Run } from '../../run/run';
import { counted, worded } from '../../run/wording';
import type { Leaf } from './leaf';
import { hasLostDigits, isLongFraction } from './long-fraction';
import { DECIMAL_TEXT } from './numbers';

const decimalsIn = (digits: string): number => digits.split('.')[1]?.length ?? 0;

/** Without its text, all that can be told of a number is that such an integer has filled its digits. */
const mayBeRounded = (number: number): boolean =>
  Number.isFinite(number) && Math.abs(number) > Number.MAX_SAFE_INTEGER && +number.toPrecision(15) !== number;

function asSent(input: unknown, run: Run, coerce: boolean): unknown {
  if (isLongFraction(input, run)) {
    return input.description;
  }
  return coerce && isString(input) ? input.trim() : input;
}

function failUnreadable(sent: unknown, run: Run, scale: number): Failed {
  // Nothing but its exponent is wrong with such a text.
  if (isString(sent) && DECIMAL_TEXT.test(sent)) {
    return failDigits(run, Math.min(MAX_EXPONENT, limitOf(run, 'maxDigits')));
  }
  const wording = scale ? shouldBe('a decimal, with a point before any fraction', 'numberDigits') : undefined;
  return failType(run, 'a decimal', wording);
}

function readDecimal(input: unknown, run: Run, coerce: boolean, { is, scale = Infinity }: Leaf): unknown {
  const isRounded = isLongFraction(input, run)
    ? hasLostDigits(input)
    : typeof input === 'number' && !run.keepsFractions && mayBeRounded(input);
  if (isRounded) {
    const wording = shouldBe('a decimal in quotes, since it has too many digits for a number', 'decimalQuotes');
    return failType(run, 'a decimal', wording);
  }
  const sent = asSent(input, run, coerce);
  const digits = is(input) ? (input as string) : digitsOf(sent);
  if (digits === undefined) {
    return failUnreadable(sent, run, scale);
  }
  const maxDigits = limitOf(run, 'maxDigits');
  if (digits.length > maxDigits && digits.replace(/\D/g, '').length > maxDigits) {
    return failDigits(run);
  }
  if (decimalsIn(digits) <= scale) {
    return digits;
  }
  const wording = worded('type.decimalScale', `should have at most ${counted(scale, 'decimal')}`);
  return fail(run, 'type', wording, { expected: 'decimal', scale });
}

function padded(digits: string, scale: number): string {
  const [whole, fraction = ''] = digits.split('.');
  return scale ? `${whole}.${fraction.padEnd(scale, '0')}` : whole;
}

/** The leaf of a decimal that is held as a string of digits. A fixed one is written with all `scale` decimals. */
export function decimalLeaf(scale = Infinity, isFixed = false): Leaf {
  const noun = scale < Infinity ? `a decimal with a scale of ${scale}` : 'a decimal';
  const leaf: Leaf = {
    kind: 'decimal',
    noun,
    wording: scale < Infinity ? shouldBe(noun, 'decimalScale', { scale }) : undefined,
    primitive: 'string',
    scale,
    isFixed,
    is: (value) => isString(value) && PLAIN_DECIMAL.test(value) && decimalsIn(value) <= scale,
    read: (input, run, coerce) => readDecimal(input, run, coerce, leaf),
    // Having a `write` also makes a load ask `read` about sound digits, and so hold them to `maxDigits`.
    write: isFixed ? (digits) => padded(digits, scale) : String,
  };
  return leaf;
}
