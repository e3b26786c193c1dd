import type { Node, NodeArray, SourceFile } from 'typescript';
import { ts } from './compiler';
import { indentOf } from './syntax';

/** Replaces a stretch of a file. */
export interface Edit {
  file: SourceFile;
  start: number;
  end: number;
  text: string;
}

/** A change to a text. */
export type Splice = Omit<Edit, 'file'>;

/** Puts text in place of a node. */
export const replace = (node: Node, text: string): Edit => ({
  file: node.getSourceFile(),
  start: node.getStart(),
  end: node.end,
  text,
});

/** Puts text in front of a node. */
export const before = (node: Node, text: string): Edit => ({ ...replace(node, text), end: node.getStart() });

/** Puts text behind a node. */
export const after = (node: Node, text: string): Edit => ({ ...replace(node, text), start: node.end });

/** Whether only spaces stand before a node on its line. */
export const startsLine = (node: Node): boolean =>
  node.getSourceFile().text[node.getStart() - indentOf(node).length - 1] === '\n' &&
  node.getSourceFile().text.slice(node.getStart() - indentOf(node).length, node.getStart()) === indentOf(node);

/** Whether only spaces, or a comment, follow a node on its line. */
export const endsLine = (node: Node): boolean =>
  /^[ \t]*(\r?\n|\/\/|$)/.test(node.getSourceFile().text.slice(node.end));

/** Takes out a stretch and the spaces after it, and its line if nothing else is on it. */
function cut(file: SourceFile, start: number, end: number): Edit {
  const lineStart = Math.max(file.text.lastIndexOf('\n', start) + 1, file.text[0] === '\uFEFF' ? 1 : 0);
  const front = file.text.slice(lineStart, start);
  const [rest, spaces, lineEnd] = /^([ \t]*)(\r?\n)?/.exec(file.text.slice(end))!;
  if (!lineEnd) {
    return { file, start, end: end + spaces.length, text: '' };
  }
  return front.trim()
    ? { file, start: lineStart + front.trimEnd().length, end: end + spaces.length, text: '' }
    : { file, start: lineStart, end: end + rest.length, text: '' };
}

/** Takes out a decorator or a statement. Comments around it stay. */
export const remove = (node: Node): Edit => cut(node.getSourceFile(), node.getStart(), node.end);

/** Takes an item out of a list, with its comma. */
export function removeItem(item: Node, list: NodeArray<Node>): Edit {
  const file = item.getSourceFile();
  const comma = /^\s*,/.exec(file.text.slice(item.end));
  const previous = list[list.indexOf(item) - 1];
  if (comma || !previous) {
    return cut(file, item.getStart(), item.end + (comma?.[0].length ?? 0));
  }
  const hasComment =
    ts.getLeadingCommentRanges(file.text, item.pos) || ts.getTrailingCommentRanges(file.text, item.pos);
  return hasComment ? remove(item) : { file, start: previous.end, end: item.end, text: '' };
}

/** Applies changes to a text. Removals may overlap. */
export function spliced(text: string, splices: Splice[]): string {
  let result = '';
  let at = 0;
  for (const splice of [...splices].sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(at, Math.max(at, splice.start)) + splice.text;
    at = Math.max(at, splice.end);
  }
  return result + text.slice(at);
}

/** The text of a node with some of its parts replaced. */
export function rewritten(node: Node, edits: Edit[]): string {
  const offset = node.getStart();
  const shifted = edits.map(({ start, end, text }) => ({ start: start - offset, end: end - offset, text }));
  return spliced(node.getText(), shifted);
}
