import { fail, type Failed, type Run } from '../../errors/run';

/** Reports a syntax error at an offset in the text, by line and column. */
export function failSyntax(run: Run, text: string, offset: number, cause: string): Failed {
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < offset; at++) {
    if (text[at] !== '\n' && (text[at] !== '\r' || text[at + 1] === '\n')) {
      continue;
    }
    line++;
    lineStart = at + 1;
  }
  const column = offset - lineStart + 1;
  return fail(run, 'syntax', `is not valid JSON at line ${line}, column ${column}: ${cause}`, { line, column });
}

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\dA-Fa-f]{4})/y;

const HABITS: [RegExp, string][] = [
  [/^\/[/*]|^#/, 'comments are not allowed'],
  [/^['\u2018\u2019\u201c\u201d]/, 'strings take straight double quotes'],
  [/^(?:NaN|-?Infinity|undefined)/, 'JSON has no NaN, Infinity or undefined'],
  [/^```/, 'a Markdown code fence stands around the text'],
  [/^\ufeff/, 'a byte-order mark stands inside the text'],
  [/^\0/, 'there is a zero character, as when UTF-16 is read as UTF-8'],
  [/^[^\S \t\r\n]|^\u200b/, 'there is a non-breaking or invisible space'],
];

/** Finds the first syntax error in text that `JSON.parse` refused, whose own message differs from host to host. */
export function findSyntaxError(text: string): [offset: number, cause: string] {
  const closers: string[] = [];
  let at = 0;
  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    if (!pattern.test(text)) {
      return false;
    }
    at = pattern.lastIndex;
    return true;
  };
  const take = (character: string): boolean => skip(SPACE) && text[at] === character && ++at > 0;
  const expected = (what: string): string => {
    if (at >= text.length) {
      return text.trim() ? `the text ends where ${what} should follow` : 'the text is empty';
    }
    return HABITS.find(([pattern]) => pattern.test(text.slice(at, at + 9)))?.[1] ?? `expected ${what}`;
  };
  const restOfString = (): string | undefined => {
    while (text[at] !== '"') {
      if (at >= text.length) {
        return 'the text ends inside a string';
      }
      if (text[at] < ' ') {
        return 'a line break or control character in a string must be escaped';
      }
      if (text[at] !== '\\') {
        at++;
      } else if (!skip(ESCAPE)) {
        return 'a backslash in a string must be doubled or begin an escape';
      }
    }
    at++;
  };
  const key = (): string | undefined =>
    take('"') ? (restOfString() ?? (take(':') ? undefined : expected('a colon'))) : expected('a key in double quotes');

  for (;;) {
    let cause = closers.at(-1) === '}' ? key() : undefined;
    if (cause) {
      return [at, cause];
    }
    const closer = take('{') ? '}' : take('[') ? ']' : '';
    if (closer && !take(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer) {
      cause = take('"') ? restOfString() : skip(SCALAR) ? undefined : expected('a value');
    }
    if (cause) {
      return [at, cause];
    }
    while (closers.length && take(closers.at(-1)!)) {
      closers.pop();
    }
    if (!closers.length) {
      return [(skip(SPACE), at), expected('the end of the text, after one whole value')];
    }
    if (!take(',')) {
      return [at, expected(`a comma or ${closers.at(-1)}`)];
    }
    if (take(closers.at(-1)!)) {
      return [at - 1, 'a trailing comma is not allowed'];
    }
  }
}
