import ts from 'typescript';

const isLog = (node) =>
  ts.isExpressionStatement(node) &&
  ts.isCallExpression(node.expression) &&
  node.expression.expression.getText() === 'console.log';

/** The comment on the rest of the line, or else the comment lines right below. */
function resultAfter(code, end) {
  const [, comment] = /^ *(\/\/.*)/.exec(code.slice(end)) ?? /^((?:\n *\/\/.*)+)/.exec(code.slice(end)) ?? [];
  return comment?.replace(/^ *\/\/ ?/gm, '').trim();
}

/** Each `console.log` statement of a program that states its result: where it starts, its line and that result. */
export function statedResults(code) {
  const source = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
  const results = [];
  const visit = (node) => {
    const expected = isLog(node) ? resultAfter(code, node.end) : undefined;
    if (expected !== undefined) {
      const start = node.getStart();
      results.push({ start, line: source.getLineAndCharacterOfPosition(start).line + 1, expected });
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return results;
}

/** Text without its layout, since a page may wrap a result in other places than the console does. */
export const withoutLayout = (text) =>
  text
    .replace(/\s+/g, ' ')
    .replace(/([[{]) | (?=[\]}])/g, '$1')
    .trim();
