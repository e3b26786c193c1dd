/** Keys joined by dots, with `[0]` for an index and `["a.b"]` for a key of any text. `''` is the whole store. */
export type Path = string | number;

/** One step of a path. A number was written in brackets, and asks for an array where the parent is missing. */
export type Segment = string | number;

const FIRST_KEY = /[^.[\]]+/y;
const NEXT_SEGMENT = /\.([^.[\]]+)|\[(0|[1-9]\d{0,14})\]|\[("(?:[^"\\]|\\.)*")\]/y;
const PLAIN_KEY = /^[^.[\]]+$/;

/** Splits a path, and refuses one that is malformed, as `cars.${id}` is when the id is empty. */
export function parsePath(path: Path): Segment[] {
  if (typeof path === 'number') {
    return [String(path)];
  }
  if (typeof path !== 'string') {
    throw new TypeError(`A store path should be a string, not ${path === null ? 'null' : typeof path}`);
  }

  const first = matchAt(FIRST_KEY, path, 0)?.[0];
  const segments: Segment[] = first === undefined ? [] : [first];
  for (let position = first?.length ?? 0; position < path.length;) {
    const match = matchAt(NEXT_SEGMENT, path, position);
    if (!match || (position === 0 && match[1] !== undefined)) {
      throw malformed(path, position);
    }
    const [whole, key, index, quoted] = match;
    segments.push(key ?? (index === undefined ? unquote(quoted, path, position) : Number(index)));
    position += whole.length;
  }
  return segments;
}

/** Writes segments as a dotted path that `parsePath` reads back as the same keys. */
export function formatPath(segments: readonly Segment[]): string {
  const written = segments.map(String).map((key) => (PLAIN_KEY.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`));
  return written.join('').replace(/^\./, '');
}

function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}

function unquote(quoted: string, path: string, position: number): string {
  try {
    return JSON.parse(quoted);
  } catch {
    throw malformed(path, position);
  }
}

function malformed(path: string, position: number): Error {
  return new SyntaxError(
    `The store path ${JSON.stringify(path)} is malformed at character ${position + 1}: ` +
      'write keys as a.b, an index as a[0], and a key that is empty or holds a dot or bracket as a["b.c"]',
  );
}
