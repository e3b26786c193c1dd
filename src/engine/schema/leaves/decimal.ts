import { cached, compareDecimals, digitsOf, isString, PLAIN_DECIMAL } from '../../../support';
import { fail, failType } from '../../run/faults';
import type { Run } from '../../run/run';
import type { Leaf } from './leaf';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.Ee+-]*/g;
// A number keeps 15 digits for certain.
const MAY_BE_ROUNDED = /\d[\d.]{16}|\d[Ee]-?\d{3}/;

/** How JSON text wrote each of its numbers, or null for one that stands for several. */
function spellingsIn(text: string): Map<number, string | null> {
  const spellings = new Map<number, string | null>();
  const tokens = (MAY_BE_ROUNDED.test(text) && text.match(STRING_OR_NUMBER)) || [];
  for (const token of tokens.filter((each) => each[0] !== '"')) {
    const other = spellings.get(+token);
    const isOnlyValue = other === undefined || other === token || compareDecimals(other, token) === 0;
    spellings.set(+token, isOnlyValue ? token : null);
  }
  return spellings;
}

const spellingsByRun = new WeakMap<Run, Map<number, string | null>>();

/** A number as its sender wrote it, since `JSON.parse` may have rounded it. Null if that cannot be told. */
function asSent(number: number, run: Run): unknown {
  const { jsonText } = run;
  const spelling = jsonText && cached(spellingsByRun, run, () => spellingsIn(jsonText)).get(number);
  if (spelling !== undefined) {
    return spelling;
  }
  // Without the text, all that can be told is that such an integer has filled the number's digits.
  return Math.abs(number) > Number.MAX_SAFE_INTEGER && +number.toPrecision(15) !== number && Number.isFinite(number)
    ? null
    : number;
}

const decimalsIn = (digits: string): number => digits.split('.')[1]?.length ?? 0;

function readDecimal(input: unknown, run: Run, coerce: boolean, scale: number): unknown {
  const sent = typeof input === 'number' ? asSent(input, run) : input;
  if (sent === null && input !== null) {
    return failType(run, 'a decimal', 'a decimal in quotes, since it has too many digits for a number');
  }
  const digits = digitsOf(coerce && isString(sent) ? sent.trim() : sent);
  if (digits === undefined) {
    return failType(run, 'a decimal', 'a decimal, with a point before any fraction');
  }
  return decimalsIn(digits) <= scale
    ? digits
    : fail(run, 'type', `should have at most ${scale} decimal${scale === 1 ? '' : 's'}`, {
        expected: 'decimal',
        scale,
      });
}

/** The leaf of a decimal that is held as a string of digits. */
export const decimalLeaf = (scale = Infinity): Leaf => ({
  kind: 'decimal',
  noun: scale < Infinity ? `a decimal with a scale of ${scale}` : 'a decimal',
  primitive: 'string',
  scale,
  is: (value) => isString(value) && PLAIN_DECIMAL.test(value) && decimalsIn(value) <= scale,
  read: (input, run, coerce) => readDecimal(input, run, coerce, scale),
});
