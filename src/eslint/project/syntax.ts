import ts from 'typescript';

/** An expression without the brackets and assertions around it. */
export function bare(node: ts.Expression): ts.Expression {
  const isWrapped =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node);
  return isWrapped ? bare(node.expression) : node;
}

/** The decorators on a class, a member or a parameter. */
export const decoratorsOf = (node: ts.Node): readonly ts.Decorator[] =>
  (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];

/** Whether a declaration has a modifier, such as `static`. */
export const hasModifier = (node: ts.Declaration, flag: ts.ModifierFlags): boolean =>
  !!(ts.getCombinedModifierFlags(node) & flag);

/** Whether a node, or any inside it, passes a test. */
export const someNode = (node: ts.Node, test: (node: ts.Node) => boolean): boolean =>
  test(node) || !!ts.forEachChild(node, (child) => someNode(child, test));

/** Visits a node and all that are inside it. */
export function forEachNode(node: ts.Node, visit: (node: ts.Node) => void): void {
  visit(node);
  ts.forEachChild(node, (child) => forEachNode(child, visit));
}

/** The expression that a function returns, if it does nothing else. */
export function resultOf(node: ts.Node): ts.Expression | undefined {
  const isFunction = ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node);
  const body = isFunction ? node.body : undefined;
  if (!body || !ts.isBlock(body)) {
    return body;
  }
  const [first] = body.statements;
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}

/** The module that an import or a re-export names. */
export function specifierOf(statement: ts.Statement): ts.StringLiteral | undefined {
  const hasOne = ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement);
  return hasOne ? (statement.moduleSpecifier as ts.StringLiteral | undefined) : undefined;
}
