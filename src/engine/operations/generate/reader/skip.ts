import { CLOSE_BRACE, CLOSE_BRACKET, COMMA, OPEN_BRACE, OPEN_BRACKET } from '../../../../support';
import { NUMBER_SOURCE } from './scalars';

// Passes over the parts of JSON text that no field reads, and checks them as `JSON.parse` would. Each function gives
// the position behind what it skipped.

/** In place of a position: the text is not what was expected. */
export const NOWHERE = -1;

const PLAIN = '[^"\\\\\\x00-\\x1f]*';
const STRING_SOURCE = `"${PLAIN}(?:\\\\(?:["\\\\/bfnrt]|u[\\dA-Fa-f]{4})${PLAIN})*"`;
const SCALAR_SOURCE = `(?:${STRING_SOURCE}|${NUMBER_SOURCE}|true|false|null)`;
const SCALARS = new RegExp(`${SCALAR_SOURCE}(?:,${SCALAR_SOURCE})*`, 'y');

/**
 * Matches members with none of these keys: as many as have scalar values, and at most the key of one that has not.
 * A key with an escape could spell one of them, and is not matched.
 */
export function otherMembers(keys: readonly string[]): RegExp {
  const listed = keys.map((key) => key.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|');
  const member = `"${keys.length ? `(?!(?:${listed})")` : ''}${PLAIN}":(?:${SCALAR_SOURCE}|(?=[[{]))`;
  return new RegExp(`${member}(?:,${member})*`, 'y');
}

const ANY_MEMBERS = /* @__PURE__ */ otherMembers([]);

function skipMatch(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : NOWHERE;
}

/** Skips one or more members. `levels` is how much deeper they may nest. */
export function skipMembers(text: string, at: number, levels: number, members = ANY_MEMBERS): number {
  const end = skipMatch(members, text, at);
  return end !== NOWHERE && text[end - 1] === ':' ? skipContainer(text, end, levels) : end;
}

function skipItems(text: string, at: number, levels: number): number {
  const code = text.charCodeAt(at);
  return code === OPEN_BRACE || code === OPEN_BRACKET ? skipContainer(text, at, levels) : skipMatch(SCALARS, text, at);
}

function skipContainer(text: string, start: number, levels: number): number {
  if (levels <= 0) {
    return NOWHERE;
  }
  const isObject = text.charCodeAt(start) === OPEN_BRACE;
  const closer = isObject ? CLOSE_BRACE : CLOSE_BRACKET;
  let at = start + 1;
  if (text.charCodeAt(at) === closer) {
    return at + 1;
  }
  do {
    at = isObject ? skipMembers(text, at, levels - 1) : skipItems(text, at, levels - 1);
    if (at === NOWHERE) {
      return NOWHERE;
    }
  } while (text.charCodeAt(at++) === COMMA);
  return text.charCodeAt(at - 1) === closer ? at : NOWHERE;
}
