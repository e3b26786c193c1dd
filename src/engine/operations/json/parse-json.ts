// `JSON.parse` rounds long numbers. So each one is taken out of the text first, and put back into the data afterwards.

import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  compareDecimals,
  type Dictionary,
  isObject,
  MINUS,
  NINE,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  ZERO,
} from '../../../support';
import { failDepth, failDigits } from '../../run/limits';
import { FAILED, limitOf, type Run } from '../../run/run';
import { failSyntax, findSyntaxError } from './syntax';

/** Which numbers stay exact: long `integers`, those and long `fractions`, or the integers that are `marked` by `e0`. */
export type Exactness = 'integers' | 'fractions' | 'marked';

// With the 16 digits spelled out, V8 skips through the text and looks at few of its characters.
const LONG_DIGITS = /\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d\d*/g;
// A number keeps 15 digits for certain, if its exponent is in range.
const MAY_BE_ROUNDED = /\d[\d.]{15}|\d[Ee][+-]?\d{3}/;
const NUMBER_TOKEN = /-?\d[\d.Ee+-]*/y;
const SOUND_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[Ee][+-]?\d+)?$/;

// A smaller text cannot nest deeply enough to make `JSON.parse` slow, and loading refuses what is too deep.
const WORTH_A_DEPTH_SCAN = 1 << 18;

// Each number from here on is taken out, so these are free to stand in. They are 2 apart.
const FIRST_STAND_IN = 2 ** 53;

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

const MAY_LOSE_DIGITS: Record<Exactness, (text: string) => boolean> = {
  integers: hasLongInteger,
  fractions: (text) => MAY_BE_ROUNDED.test(text),
  marked: (text) => /\d{16}e0[,\]}]|^-?\d+e0$/.test(text),
};

function closingQuote(text: string, opening: number): number {
  let at = opening + 1;
  while (at < text.length && text.charCodeAt(at) !== QUOTE) {
    at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
  }
  return at;
}

/** Goes through the text outside its strings, and tells whether it is within `maxDepth`. */
function scan(text: string, maxDepth: number, onNumber?: (token: string, at: number) => void): boolean {
  let depth = 0;
  for (let at = 0; at < text.length && depth <= maxDepth; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      at = closingQuote(text, at);
    } else if (code === OPEN_BRACKET || code === OPEN_BRACE) {
      depth++;
    } else if (code === CLOSE_BRACKET || code === CLOSE_BRACE) {
      depth--;
    } else if (onNumber && (code === MINUS || (code >= ZERO && code <= NINE))) {
      NUMBER_TOKEN.lastIndex = at;
      const token = NUMBER_TOKEN.exec(text)?.[0] ?? '-';
      onNumber(token, at);
      at += token.length - 1;
    }
  }
  return depth <= maxDepth;
}

/** What a number's text stands for: a number, a bigint or a long fraction. Nothing but that text decides. */
function valueOf(token: string, run: Run, exactness: Exactness): number | bigint | symbol {
  const number = Number(token);
  const digits = (exactness === 'marked' ? /^-?\d+(?=e0$)/ : /^-?\d+$/).exec(token)?.[0];
  if (digits === undefined || Number.isSafeInteger(number)) {
    const isRounded = exactness === 'fractions' && MAY_BE_ROUNDED.test(token) && compareDecimals(token, number) !== 0;
    return isRounded ? Symbol(token) : number;
  }
  if (digits.length - (number < 0 ? 1 : 0) <= limitOf(run, 'maxDigits')) {
    return BigInt(digits);
  }
  if (!run.count) {
    failDigits(run);
  }
  return number;
}

/** Puts the values back in the place of their stand-ins. The scan has bounded the depth. */
function restored(data: any, values: unknown[]): unknown {
  if (typeof data === 'number') {
    return data >= FIRST_STAND_IN ? values[(data - FIRST_STAND_IN) / 2] : data;
  }
  if (isObject(data)) {
    for (const key of Array.isArray(data) ? data.keys() : Object.keys(data)) {
      (data as Dictionary)[key] = restored((data as Dictionary)[key], values);
    }
  }
  return data;
}

function parseExactly(text: string, run: Run, exactness: Exactness): unknown {
  const values: unknown[] = [];
  // Equal texts share a stand-in, so that a text full of short ones such as `1e400` takes little memory.
  const standIns = new Map<string, string>();
  const pieces: string[] = [];
  let copied = 0;
  const isShallow = scan(text, run.maxDepth, (token, at) => {
    const standIn = standIns.get(token) ?? newStandIn(token);
    if (standIn) {
      pieces.push(text.slice(copied, at), standIn);
      copied = at + token.length;
    }
  });
  function newStandIn(token: string): string | undefined {
    const value = SOUND_NUMBER.test(token) ? valueOf(token, run, exactness) : 0;
    if (typeof value === 'number' && value < FIRST_STAND_IN) {
      return undefined;
    }
    standIns.set(token, `${FIRST_STAND_IN + 2 * values.length}`);
    values.push(value);
    return standIns.get(token);
  }

  if (!isShallow) {
    return failDepth(run);
  }
  if (run.count) {
    return FAILED;
  }
  return values.length ? restored(JSON.parse(pieces.join('') + text.slice(copied)), values) : JSON.parse(text);
}

/** JSON text as plain data, or `FAILED`. */
export function parseJson(text: string, run: Run, exactness: Exactness): unknown {
  try {
    if (MAY_LOSE_DIGITS[exactness](text)) {
      return parseExactly(text, run, exactness);
    }
    return text.length <= WORTH_A_DEPTH_SCAN || scan(text, run.maxDepth) ? JSON.parse(text) : failDepth(run);
  } catch (error) {
    if ((error as Error).name !== 'SyntaxError') {
      throw error;
    }
    const { offset, cause } = findSyntaxError(text);
    return failSyntax(run, text, offset, cause);
  }
}
