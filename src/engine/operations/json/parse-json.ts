import { parse as parseLosslessly } from 'lossless-json';
import { BACKSLASH, CLOSE_BRACE, CLOSE_BRACKET, OPEN_BRACE, OPEN_BRACKET, QUOTE } from '../../../support';
import { failDepth, failDigits } from '../../run/limits';
import { FAILED, limitOf, type Run } from '../../run/run';
import { failSyntax, findSyntaxError } from './syntax';

// With the 16 digits spelled out, V8 skips through the text and looks at few of its characters.
const LONG_DIGITS = /\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d*/g;

// A smaller text cannot nest deeply enough to make `JSON.parse` slow, and loading refuses what is too deep.
const WORTH_A_DEPTH_SCAN = 1 << 18;

/** Whether the text may hold a bare integer that a number would round. */
function hasLongInteger(text: string): boolean {
  LONG_DIGITS.lastIndex = 0;
  for (let digits = LONG_DIGITS.exec(text); digits; digits = LONG_DIGITS.exec(text)) {
    const before = text.charAt(digits.index - 1);
    const after = text.charAt(LONG_DIGITS.lastIndex);
    if (/^[\s:,[-]?$/.test(before) && /^[\s,\]}]?$/.test(after)) {
      return true;
    }
  }
  return false;
}

function closingQuote(text: string, opening: number): number {
  let at = opening + 1;
  while (at < text.length && text.charCodeAt(at) !== QUOTE) {
    at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
  }
  return at;
}

function isTooDeep(text: string, maxDepth: number): boolean {
  let depth = 0;
  for (let at = 0; at < text.length && depth <= maxDepth; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      at = closingQuote(text, at);
    } else if (code === OPEN_BRACKET || code === OPEN_BRACE) {
      depth++;
    } else if (code === CLOSE_BRACKET || code === CLOSE_BRACE) {
      depth--;
    }
  }
  return depth > maxDepth;
}

/** Which integers past the safe range are bigints: all, or only those that are `marked` by `e0`. */
type Integers = 'exact' | 'marked';

const INTEGER_FORMS = { exact: /^-?\d+$/, marked: /^-?\d+(?=e0$)/ };

function parseExactly(text: string, run: Run, integers: Integers): unknown {
  const maxDigits = limitOf(run, 'maxDigits');
  const parseNumber = (token: string): number | bigint => {
    const number = Number(token);
    const digits = INTEGER_FORMS[integers].exec(token)?.[0];
    if (Number.isSafeInteger(number) || !digits) {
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

/** JSON text as plain data, or `FAILED`.  */
export function parseJson(text: string, run: Run, integers: Integers): unknown {
  const isExact = integers === 'exact' ? hasLongInteger(text) : /\d{16}e0[,\]}]|^-?\d+e0$/.test(text);
  const needsScan = isExact || text.length > WORTH_A_DEPTH_SCAN;
  if (needsScan && isTooDeep(text, run.maxDepth)) {
    return failDepth(run);
  }
  try {
    return isExact ? parseExactly(text, run, integers) : JSON.parse(text);
  } catch (error) {
    if ((error as Error).name !== 'SyntaxError') {
      throw error;
    }
    const { offset, cause } = findSyntaxError(text);
    return failSyntax(run, text, offset, cause);
  }
}
