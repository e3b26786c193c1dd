// An escape, a class, the head of a named group, a counted repeat, or one character.
const TOKEN =
  /\\(?:[pPu]\{[^}]*\}|k<[^>]*>|u[\dA-Fa-f]{4}|x[\dA-Fa-f]{2}|c[A-Za-z]|[^])|\[(?:\\[^]|[^\]\\])*\]|\(\?<[^=!][^>]*>|\{\d+(?:,\d*)?\}|[^]/gu;

const SYNTAX = /[$()*+./?[\\\]^{|}]/g;

function compiles(source: string): boolean {
  try {
    return !!new RegExp(source, 'u');
  } catch {
    return false;
  }
}

/** A character and its other cases. */
const casesOf = (char: string): string[] =>
  [...new Set([char, char.toUpperCase(), char.toLowerCase()])].filter((each) => each.length === char.length);

const eitherCase = (char: string): string => (casesOf(char).length > 1 ? `[${casesOf(char).join('')}]` : char);

/** A pattern for any of these words, in any case. */
export const anyCase = (words: string[]): string =>
  words.map((word) => Array.from(word.replace(SYNTAX, '\\$&'), eitherCase).join('')).join('|');

let casedLetters: string[] | undefined;

/** A class or an escape that also takes what it would take under the `i` flag. */
function withOtherCases(token: string, flags: string): string {
  casedLetters ??= Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter(
    (char) => char.toUpperCase() !== char.toLowerCase(),
  );
  const [exact, folded] = [flags.replace('i', ''), flags].map((each) => new RegExp(token, each));
  const changed = casedLetters.filter((char) => exact.test(char) !== folded.test(char));
  if (!changed.length) {
    return token;
  }
  // Runs of neighbours become ranges, so that `[a-z]` gains `A-Z`.
  const follows = (at: number): boolean => changed[at]?.charCodeAt(0) === changed[at - 1]?.charCodeAt(0) + 1;
  const inRange = (char: string, at: number): string => {
    if (!follows(at)) {
      return char;
    }
    return follows(at + 1) ? '' : `-${char}`;
  };
  const letters = changed.map(inRange).join('');
  if (!token.startsWith('[')) {
    return `[${token}${letters}]`;
  }
  // A hyphen at the end would make a range with the first new letter.
  return `${token.slice(0, -1).replace(/(?<!\\)((?:\\\\)*)-$/, '$1\\-')}${letters}]`;
}

/** Drops the needless escapes, and adds the missing ones, that only a pattern without the `u` flag gets away with. */
function strictToken(token: string): string {
  if (/^[\]{}]$/.test(token)) {
    return `\\${token}`;
  }
  const inClass = token.startsWith('[');
  const bare = token.replace(/\\([^])/gu, (escape, char) =>
    /[A-Za-z\d$()*+./?[\\\]^{|}]/.test(char) || (inClass && char === '-') ? escape : char,
  );
  // Next to `\w` and its like, a hyphen is itself and makes no range.
  const hyphens = /(\\[dswDSW])-(?!\]$)|-(?=\\[dswDSW])|\\[^]/g;
  return inClass ? bare.replace(hyphens, (all, set = '') => (all === `${set}-` ? `${set}\\-` : all)) : bare;
}

/**
 * A regular expression as JSON Schema takes it: with no flags, and valid in Unicode mode. It is undefined for the few
 * that cannot be written so.
 */
export function patternOf({ source, flags, ignoreCase, multiline, dotAll, unicode }: RegExp): string | undefined {
  const tokens: string[] = source.match(TOKEN)!;
  // Without the flag these escapes are plain letters; and a reference back to a group ignores case too.
  if (flags.includes('v') || (!unicode && /\\[pPu]\{/.test(source))) {
    return undefined;
  }
  if (ignoreCase && tokens.some((token) => /^\\[1-9k]/.test(token))) {
    return undefined;
  }
  const rewrite = (given: string): string => {
    const token = unicode ? given : strictToken(given);
    if (token === '.' && dotAll) {
      return '[\\s\\S]';
    }
    if (token === '^' && multiline) {
      return '(?<!.)';
    }
    if (token === '$' && multiline) {
      return '(?!.)';
    }
    if (!ignoreCase || token.startsWith('(')) {
      return token;
    }
    const isClassOrCode = /^(\[|\\[uxpP])/.test(token);
    if (isClassOrCode) {
      return withOtherCases(token, flags);
    }
    return token.startsWith('\\') ? token : eitherCase(token);
  };
  const pattern = tokens.map(rewrite).join('');
  return compiles(pattern) ? pattern : undefined;
}

/** A pattern for the decimal digits of the integers from `least` up, which is 1 or more. */
export function digitsFrom(least: bigint): string {
  const digits = String(least);
  const branches = [`[1-9]\\d{${digits.length},}`];
  for (let at = 0; at < digits.length; at++) {
    const left = digits.length - at - 1;
    const isLast = !/[^0]/.test(digits.slice(at + 1));
    const lowest = +digits[at] + (isLast ? 0 : 1);
    if (lowest <= 9) {
      branches.push(`${digits.slice(0, at)}[${lowest}-9]${left ? `\\d{${left}}` : ''}`);
    }
    if (isLast) {
      break;
    }
  }
  return least === 1n ? '0*[1-9]\\d*' : `0*(?:${branches.join('|')})`;
}
