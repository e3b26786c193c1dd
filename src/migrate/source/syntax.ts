import type {
  CallExpression,
  Declaration,
  Decorator,
  Expression,
  HasModifiers,
  Identifier,
  Node,
  SyntaxKind,
} from 'typescript';
import { ts } from './compiler';

/** The line on which a node starts, from 1. */
export const lineOf = (node: Node): number =>
  node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;

/** The node and all below it that pass a test, in written order. */
export function nodesIn<T extends Node>(root: Node, test: (node: Node) => node is T): T[] {
  const found: T[] = [];
  function visit(node: Node): void {
    if (test(node)) {
      found.push(node);
    }
    ts.forEachChild(node, visit);
  }
  visit(root);
  return found;
}

const isWrapper = (node: Node): node is Node & { expression: Expression } =>
  ts.isParenthesizedExpression(node) ||
  ts.isAssertionExpression(node) ||
  ts.isSatisfiesExpression(node) ||
  ts.isNonNullExpression(node) ||
  ts.isAwaitExpression(node);

/** An expression without its brackets, assertions and `await`. */
export const bare = (node: Expression): Expression => (isWrapper(node) ? bare(node.expression) : node);

/** An expression together with the brackets, assertions and `await` around it. */
export const wrapped = (node: Node): Node => (isWrapper(node.parent) ? wrapped(node.parent) : node);

/** The decorators of a class, member or parameter. */
export const decoratorsOf = (node: Node): readonly Decorator[] =>
  (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];

/** What a decorator names: `Max` in `@Max(5)`. */
export const calleeOf = ({ expression }: Decorator): Expression =>
  ts.isCallExpression(expression) ? expression.expression : expression;

/** What a decorator is given. */
export const argumentsOf = ({ expression }: Decorator): readonly Expression[] =>
  ts.isCallExpression(expression) ? expression.arguments : [];

/** Whether a declaration has a keyword such as `static`. */
export const hasModifier = (node: Node, kind: SyntaxKind): boolean =>
  !!(node as HasModifiers).modifiers?.some((modifier) => modifier.kind === kind);

/** Whether a node is the word `undefined`. */
export const isUndefined = (node: Node): boolean => ts.isIdentifier(node) && node.text === 'undefined';

/** Whether a node is the word `null`. */
export const isNull = (node: Node): boolean => node.kind === ts.SyntaxKind.NullKeyword;

/** Whether an identifier stands for a variable or a type, and is no property's or declaration's name. */
export function isReference(node: Identifier): boolean {
  const parent = node.parent as Node & { name?: Node; propertyName?: Node; right?: Node };
  if (ts.isShorthandPropertyAssignment(parent) || ts.isExportSpecifier(parent)) {
    return true;
  }
  return parent.name !== node && parent.propertyName !== node && !(ts.isQualifiedName(parent) && parent.right === node);
}

/** The variables and types that code mentions. */
export const referencesIn = (root: Node): Identifier[] => nodesIn(root, ts.isIdentifier).filter(isReference);

/** A name together with the namespace or object in front of it. */
export const qualified = (name: Node): Node =>
  ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;

/** The call that calls this expression. */
export const callOf = (callee: Node): CallExpression | undefined =>
  ts.isCallExpression(callee.parent) && callee.parent.expression === callee ? callee.parent : undefined;

/** The expression that a function's body consists of, if it is no more than that. */
export function resultOf({ body }: { body?: Node }): Expression | undefined {
  if (!body || !ts.isBlock(body)) {
    return body as Expression | undefined;
  }
  const [only] = body.statements;
  return body.statements.length === 1 && ts.isReturnStatement(only) ? only.expression : undefined;
}

/** The spaces at the start of a node's line. */
export function indentOf(node: Node): string {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start) + 1, start))![0];
}

/** Code without the indentation of the line on which a node starts. */
export const dedented = (code: string, node: Node): string => code.replaceAll(`\n${indentOf(node)}`, '\n');

/** Code that is to start on the line of a node. */
export const indented = (code: string, node: Node): string => code.replaceAll('\n', `\n${indentOf(node)}`);

/** A node's code, as it would be written at the left margin. */
export const asWritten = (node: Node): string => dedented(node.getText(), node);

/** A member's name with that of its class, for people. */
export const memberNameOf = (member: Node): string =>
  [member.parent, member].map((node) => ts.getNameOfDeclaration(node as Declaration)?.getText()).join('.');
