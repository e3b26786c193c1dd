// Reads a project's own decorators, far enough to tell that they do nothing but add rules, or nothing but transform.
import type { CallExpression, Expression, FunctionLikeDeclaration, Node, Statement } from 'typescript';
import { ts } from '../source/compiler';
import { isExport, type Reader } from '../source/reader';
import { bare, nodesIn } from '../source/syntax';
import { isLibrary } from './packages';

const DEEPEST = 5;

type Calls = CallExpression[] | undefined;

const joined = (parts: Calls[]): Calls => (parts.every(Boolean) ? parts.flatMap((part) => part ?? []) : undefined);

const isLibraryCall = (reader: Reader, node: Node): node is CallExpression =>
  ts.isCallExpression(node) && isLibrary(reader.originOf(node.expression)?.package);

/** What a function does apart from declaring things: its expression statements and results. */
function actionsOf({ body }: FunctionLikeDeclaration): Expression[] | undefined {
  if (!body || !ts.isBlock(body)) {
    return body && [body];
  }
  const declares = (statement: Statement): boolean =>
    ts.isVariableStatement(statement) || ts.isClassDeclaration(statement) || ts.isFunctionDeclaration(statement);
  const actions = body.statements
    .filter((statement) => !declares(statement))
    .map((each) => (ts.isExpressionStatement(each) || ts.isReturnStatement(each) ? each.expression : undefined));
  return actions.every((action) => action !== undefined) ? actions : undefined;
}

/** The calls in `(target, key) => { registerDecorator(...); IsString()(target, key); }`. */
function callsApplied(reader: Reader, decorator: FunctionLikeDeclaration, depth: number): Calls {
  const parts = actionsOf(decorator)?.map(bare);
  const callsIn = (action: Expression): Calls => {
    if (isLibraryCall(reader, action)) {
      return [action];
    }
    return ts.isCallExpression(action) ? callsBehind(reader, action.expression, depth + 1) : undefined;
  };
  return parts && joined(parts.map(callsIn));
}

/** The calls of the two libraries that a decorator consists of. Undefined if it may do anything else. */
export function callsBehind(reader: Reader, decorator: Expression, depth = 0): Calls {
  const node = reader.valueOf(decorator);
  if (isLibraryCall(reader, node)) {
    return [node];
  }
  if (depth > DEEPEST) {
    return undefined;
  }
  if (!ts.isCallExpression(node)) {
    const applied = reader.functionOf(node);
    return applied && callsApplied(reader, applied, depth);
  }
  const factory = reader.functionOf(node.expression);
  const isBundle = isExport(reader, node.expression, '@nestjs/common', 'applyDecorators');
  const parts = isBundle ? node.arguments : factory && actionsOf(factory);
  return parts && joined(parts.map((part) => callsBehind(reader, part, depth + 1)));
}

/** Whether a call registers a constraint that returns a promise, and does not say `async: true`. */
export function hidesPromise(reader: Reader, call: CallExpression): boolean {
  const { checker } = reader;
  const named = nodesIn(call, ts.isIdentifier).flatMap((name) => reader.declarationOf(name) ?? []);
  const holders = [call, ...named.filter((each) => ts.isClassDeclaration(each) || ts.isVariableDeclaration(each))];
  const isTest = (node: Node): node is Node =>
    (ts.isMethodDeclaration(node) || ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node)) &&
    node.name.getText() === 'validate';
  const results = holders
    .flatMap((holder) => nodesIn(holder, isTest))
    .flatMap((test) => checker.getTypeAtLocation(test).getCallSignatures())
    .map((signature) => signature.getReturnType())
    .flatMap((type) => (type.isUnion() ? type.types : type));
  const isMarked = holders.some((holder) => /\basync:\s*true\b/.test(holder.getText()));
  return !isMarked && results.some((type) => type.getProperty('then'));
}
