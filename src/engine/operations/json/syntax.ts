import { fail } from '../../run/faults';
import type { Failed, Run } from '../../run/run';
import { worded } from '../../run/wording';

/** Reports a syntax error at an offset in the text, by line and column. */
export function failSyntax(run: Run, text: string, offset: number, cause: string): Failed {
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < offset; at++) {
    const endsLine = text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n');
    if (!endsLine) {
      continue;
    }
    line++;
    lineStart = at + 1;
  }
  const column = offset - lineStart + 1;
  return fail(run, 'syntax', worded('syntax.json', `is not valid JSON at line ${line}, column ${column}: ${cause}`), {
    line,
    column,
  });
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

/** Why the text is wrong where the scanner stands, or undefined if it is right so far. */
type Cause = string | undefined;

/** Goes through JSON text up to its first error. It keeps its own stack, since the text may be nested at will. */
class Scanner {
  at = 0;
  private readonly closers: string[] = [];

  constructor(private readonly text: string) {}

  /** Reads the next member or item. If that is a container with content, it only enters it. */
  next(): Cause {
    const cause = this.closers.at(-1) === '}' ? this.key() : undefined;
    if (cause) {
      return cause;
    }
    const closer = this.opener();
    if (!closer) {
      return this.scalar() ?? this.afterValue();
    }
    if (this.take(closer)) {
      return this.afterValue();
    }
    this.closers.push(closer);
    return undefined;
  }

  private opener(): string | undefined {
    if (this.take('{')) {
      return '}';
    }
    return this.take('[') ? ']' : undefined;
  }

  private key(): Cause {
    if (!this.take('"')) {
      return this.expected('a key in double quotes');
    }
    return this.restOfString() ?? (this.take(':') ? undefined : this.expected('a colon'));
  }

  private scalar(): Cause {
    if (this.take('"')) {
      return this.restOfString();
    }
    return this.skip(SCALAR) ? undefined : this.expected('a value');
  }

  private restOfString(): Cause {
    const { text } = this;
    while (text[this.at] !== '"') {
      if (this.at >= text.length) {
        return 'the text ends inside a string';
      }
      if (text[this.at] < ' ') {
        return 'a line break or control character in a string must be escaped';
      }
      if (text[this.at] !== '\\') {
        this.at++;
      } else if (!this.skip(ESCAPE)) {
        return 'a backslash in a string must be doubled or begin an escape';
      }
    }
    this.at++;
    return undefined;
  }

  private afterValue(): Cause {
    const { closers } = this;
    while (closers.length && this.take(closers.at(-1)!)) {
      closers.pop();
    }
    this.skip(SPACE);
    const closer = closers.at(-1);
    if (!closer) {
      return this.expected('the end of the text, after one whole value');
    }
    if (!this.take(',')) {
      return this.expected(`a comma or ${closer}`);
    }
    this.skip(SPACE);
    return this.text[this.at] === closer ? 'a trailing comma is not allowed' : undefined;
  }

  private expected(what: string): string {
    const { text, at } = this;
    if (at >= text.length) {
      return text.trim() ? `the text ends where ${what} should follow` : 'the text is empty';
    }
    const ahead = text.slice(at, at + '-Infinity'.length);
    return HABITS.find(([pattern]) => pattern.test(ahead))?.[1] ?? `expected ${what}`;
  }

  private take(character: string): boolean {
    this.skip(SPACE);
    const isThere = this.text[this.at] === character;
    if (isThere) {
      this.at++;
    }
    return isThere;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const isThere = pattern.test(this.text);
    if (isThere) {
      this.at = pattern.lastIndex;
    }
    return isThere;
  }
}

/** Finds the first syntax error in text that `JSON.parse` refused, whose own message differs from host to host. */
export function findSyntaxError(text: string): { offset: number; cause: string } {
  const scanner = new Scanner(text);
  let cause: Cause;
  while (!cause) {
    cause = scanner.next();
  }
  return { offset: scanner.at, cause };
}
