import { parse as parseLosslessly } from 'lossless-json';
import { failDepth, FAILED, limitOf, type Run } from '../../errors/run';
import { failDigits } from '../../schema/primitives';
import { failSyntax, findSyntaxError } from './syntax';

// With the 16 digits spelled out, V8 skips through the text and looks at few of its characters.
const LONG_DIGITS = /\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d*/g;

// A smaller text cannot nest deeply enough to make `JSON.parse` slow, and loading refuses what is too deep.
const WORTH_A_DEPTH_SCAN = 1 << 18;

/** Whether the text may hold a bare integer that a number would round. */
function hasLongInteger(text: string): boolean {
  LONG_DIGITS.lastIndex = 0;
  for (let digits; (digits = LONG_DIGITS.exec(text));) {
    const before = text.charAt(digits.index - 1);
    if (/^[\s:,[-]?$/.test(before) && /^[\s,\]}]?$/.test(text.charAt(LONG_DIGITS.lastIndex))) {
      return true;
    }
  }
  return false;
}

function isTooDeep(text: string, maxDepth: number): boolean {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 34) {
      for (let next; ++at < text.length && (next = text.charCodeAt(at)) !== 34;) {
        if (next === 92) {
          at++;
        }
      }
    } else if (code === 91 || code === 123) {
      if (++depth > maxDepth) {
        return true;
      }
    } else if (code === 93 || code === 125) {
      depth--;
    }
  }
  return false;
}

function parseExactly(text: string, run: Run): unknown {
  const maxDigits = limitOf(run, 'maxDigits');
  const parseNumber = (digits: string): number | bigint => {
    const number = Number(digits);
    if (Number.isSafeInteger(number) || /[.eE]/.test(digits)) {
      return number;
    }
    if (digits.length - (number < 0 ? 1 : 0) <= maxDigits) {
      return BigInt(digits);
    }
    if (!run.count) {
      failDigits(run);
    }
    return number;
  };
  // The last of two equal keys wins, as it does in `JSON.parse`.
  const value = parseLosslessly(text, null, { parseNumber, onDuplicateKey: ({ newValue }) => newValue });
  return run.count ? FAILED : value;
}

/** JSON text as plain data, or `FAILED`. With `exactIntegers`, an integer past the safe range is a bigint. */
export function parseJson(text: string, run: Run, exactIntegers: boolean): unknown {
  const isExact = exactIntegers && hasLongInteger(text);
  if ((isExact || text.length > WORTH_A_DEPTH_SCAN) && isTooDeep(text, run.maxDepth)) {
    return failDepth(run);
  }
  try {
    return isExact ? parseExactly(text, run) : JSON.parse(text);
  } catch (error) {
    if ((error as Error).name !== 'SyntaxError') {
      throw error;
    }
    return failSyntax(run, text, ...findSyntaxError(text));
  }
}
