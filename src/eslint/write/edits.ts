import ts from 'typescript';

/** A change to the text of the file that is being linted. */
export interface Edit {
  range: [start: number, end: number];
  text: string;
}

/** Puts text at a position. */
export const insert = (position: number, text: string): Edit => ({ range: [position, position], text });

/** Puts text in the place of a node. */
export const replace = (node: ts.Node, text: string): Edit => ({ range: [node.getStart(), node.end], text });

/** The line break that a file uses. */
export const lineBreakOf = (file: ts.SourceFile): string => (file.text.includes('\r\n') ? '\r\n' : '\n');

/** The white space before a node, if nothing else is before it on its line. */
export function indentOf(node: ts.Node): string | undefined {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  const before = text.slice(text.lastIndexOf('\n', start) + 1, start);
  return before.trim() ? undefined : before;
}

/** Where a line ends, if at most a comment follows a node on it, or a position after the node. */
export function lineEndOf(node: ts.Node, position = node.end): number | undefined {
  const rest = /[ \t]*(\/\/.*|\/\*.*?\*\/[ \t]*)?(?=\r?\n)/y;
  rest.lastIndex = position;
  return rest.test(node.getSourceFile().text) ? rest.lastIndex : undefined;
}

/** Adds a decorator beside another: on a line of its own if that one has one, and else on the same line. */
export function addDecorator(code: string, side: 'before' | 'after', neighbour: ts.Decorator): Edit {
  const indent = indentOf(neighbour);
  const lineEnd = lineEndOf(neighbour);
  const isStacked = indent !== undefined && lineEnd !== undefined;
  const gap = isStacked ? lineBreakOf(neighbour.getSourceFile()) + indent : ' ';
  if (side === 'before') {
    return insert(neighbour.getStart(), `@${code}${gap}`);
  }
  return insert(isStacked ? lineEnd : neighbour.end, `${gap}@${code}`);
}

/** Takes a decorator away, with the white space after it. */
export function removeDecorator(node: ts.Decorator): Edit {
  const space = /\s*/y;
  space.lastIndex = node.end;
  space.test(node.getSourceFile().text);
  return { range: [node.getStart(), space.lastIndex], text: '' };
}

/** Adds items at the end of the list in a node's brackets, each on a line of its own if the last one is. */
export function append(list: ts.NodeArray<ts.Node>, items: string[]): Edit {
  const last = list.at(-1);
  if (!last) {
    return insert(list.pos, items.join(', '));
  }
  const indent = indentOf(last);
  const gap = indent === undefined ? ' ' : lineBreakOf(last.getSourceFile()) + indent;
  // Past a trailing comma and its comment, which is about the item before it.
  const lineEnd = list.hasTrailingComma && lineEndOf(last, list.end);
  if (lineEnd) {
    return insert(lineEnd, items.map((item) => `${gap}${item},`).join(''));
  }
  return insert(last.end, items.map((item) => `,${gap}${item}`).join(''));
}
