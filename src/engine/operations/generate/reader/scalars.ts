import { BACKSLASH, LOWER_E, NINE, POINT, QUOTE, SPACE, UPPER_E, ZERO } from '../../../../support';

// Reads one scalar of JSON text. Each function starts at `at`, leaves `cursor` behind the value, and gives undefined for
// anything that it is not sure of.

/** Where reading goes on. One serves all calls, since no user code runs while text is read. */
export const cursor = { at: 0 };

/** The longest integer that is read or skipped here. `maxDigits` decides on longer ones. */
export const MOST_DIGITS = 40;

/** A JSON number, as the source of a regular expression. */
export const NUMBER_SOURCE = `-?(?:0|[1-9]\\d{0,${MOST_DIGITS - 1}})(?:\\.\\d+)?(?:[Ee][+-]?\\d+)?`;

const ANY_NUMBER = new RegExp(NUMBER_SOURCE, 'y');
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
const EXACT_DIGITS = 15;
// From this length on, V8 makes a slice a view that keeps the whole text alive.
const SHORTEST_VIEW = 13;
// Past this length, native code is quicker than a loop.
const LONGEST_SCAN = 40;

function isEscaped(text: string, quote: number): boolean {
  let before = quote - 1;
  while (text.charCodeAt(before) === BACKSLASH) {
    before--;
  }
  return (quote - before) % 2 === 0;
}

/** Throws for a string that is not JSON. */
function parseString(text: string, at: number, from: number): string | undefined {
  let end = text.indexOf('"', from);
  while (end > 0 && isEscaped(text, end)) {
    end = text.indexOf('"', end + 1);
  }
  cursor.at = end + 1;
  return end < 0 ? undefined : JSON.parse(text.slice(at, end + 1));
}

/** Reads a value that is likely a string. Unless it `isKept`, it may be a view of the text. */
export function readString(text: string, at: number, isKept: boolean): unknown {
  if (text.charCodeAt(at) !== QUOTE) {
    return readScalar(text, at);
  }
  const start = at + 1;
  let end = start;
  for (let code = text.charCodeAt(end); code !== QUOTE; code = text.charCodeAt(++end)) {
    if (!(code >= SPACE) || code === BACKSLASH || end - start > LONGEST_SCAN) {
      return parseString(text, at, end);
    }
  }
  cursor.at = end + 1;
  const content = text.slice(start, end);
  // Slicing a concatenation flattens it into a copy.
  return isKept && end - start >= SHORTEST_VIEW ? ` ${content}`.slice(1) : content;
}

function parseNumber(text: string, at: number): number | bigint | undefined {
  ANY_NUMBER.lastIndex = at;
  if (!ANY_NUMBER.test(text)) {
    return undefined;
  }
  cursor.at = ANY_NUMBER.lastIndex;
  const token = text.slice(at, cursor.at);
  const number = Number(token);
  return Number.isSafeInteger(number) || /[.Ee]/.test(token) ? number : BigInt(token);
}

/** Reads a value that is likely a number. */
export function readNumber(text: string, at: number): unknown {
  let code = text.charCodeAt(at);
  if (!(code >= ZERO && code <= NINE)) {
    return readScalar(text, at);
  }
  let end = at;
  let digits = 0;
  for (; code >= ZERO && code <= NINE; code = text.charCodeAt(++end)) {
    digits = digits * 10 + (code - ZERO);
  }
  const point = end;
  if (code === POINT) {
    for (code = text.charCodeAt(++end); code >= ZERO && code <= NINE; code = text.charCodeAt(++end)) {
      digits = digits * 10 + (code - ZERO);
    }
  }
  const hasLeadingZero = point - at > 1 && text.charCodeAt(at) === ZERO;
  const hasExponent = code === LOWER_E || code === UPPER_E;
  if (end - at > EXACT_DIGITS || end === point + 1 || hasLeadingZero || hasExponent) {
    return parseNumber(text, at);
  }
  cursor.at = end;
  // Both are exact, so their quotient is the nearest number, as `JSON.parse` gives it.
  return end === point ? digits : digits / POWERS_OF_TEN[end - point - 1];
}

/** Reads a decimal, unless it is a number that may have been rounded. */
export function readShortDecimal(text: string, at: number): unknown {
  const value = readScalar(text, at);
  const mayBeRounded =
    typeof value === 'number' && (cursor.at - at > EXACT_DIGITS || /[Ee]/.test(text.slice(at, cursor.at)));
  return mayBeRounded ? undefined : value;
}

function readWord(text: string, at: number, word: string, value: unknown): unknown {
  cursor.at = at + word.length;
  return text.startsWith(word, at) ? value : undefined;
}

/** Reads any value that is no object or array. */
export function readScalar(text: string, at: number): unknown {
  switch (text[at]) {
    case 't':
      return readWord(text, at, 'true', true);
    case 'f':
      return readWord(text, at, 'false', false);
    case 'n':
      return readWord(text, at, 'null', null);
    case '"':
      return readString(text, at, true);
    default:
      return parseNumber(text, at);
  }
}
