// Follows a transform without running it, far enough to tell what it does with null and whether it only tidies text.
import type { BinaryExpression, CallExpression, Expression, Node, Statement } from 'typescript';
import { ts } from '../source/compiler';
import { bare, isNull, isUndefined } from '../source/syntax';

const TIDYING = /^(trim|trimStart|trimEnd|toLowerCase|toUpperCase)$/;

/** The input, where that is text, after these calls. */
export class Tidied {
  constructor(readonly calls: string[] = []) {}
}

/** A value that cannot be told. */
export const UNKNOWN = Symbol('unknown');

/** A value of which only this can be told: it is not null. */
const SOMETHING = Symbol('something');

/** Null, undefined, a literal, the tidied input, `SOMETHING` or `UNKNOWN`. */
export type Value = string | number | boolean | null | undefined | Tidied | symbol;

const isVague = (value: Value): boolean => typeof value === 'symbol';

const isOpen = (value: Value): boolean => isVague(value) || value instanceof Tidied;

const isBuilt = (node: Node): boolean =>
  ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node) || ts.isNewExpression(node);

/** What a function's body gives for this input. `inputs` are the places where it reads that. */
export function evaluate(body: Node, inputs: Node[], input: Value): Value {
  const constants = new Map<string, Value>();

  function ofCall({ expression, arguments: args }: CallExpression): Value {
    const [first] = args.map(valueOf);
    if (/(^|\.)(isString|isArray)$/.test(expression.getText()) && args.length === 1 && !isVague(first)) {
      return expression.getText().endsWith('isString') && (first instanceof Tidied || typeof first === 'string');
    }
    if (!ts.isPropertyAccessExpression(expression)) {
      return UNKNOWN;
    }
    const target = valueOf(expression.expression);
    if (target == null && ts.isOptionalChain(expression)) {
      return undefined;
    }
    return target instanceof Tidied && TIDYING.test(expression.name.text)
      ? new Tidied([...target.calls, expression.name.text])
      : UNKNOWN;
  }

  function ofOperator(node: BinaryExpression): Value {
    const operator = node.operatorToken.getText();
    const [left, right] = [valueOf(node.left), valueOf(node.right)];
    if (left instanceof Tidied && right == null && /^[!=]==?$/.test(operator)) {
      return operator[0] === '!';
    }
    if (isOpen(left)) {
      return UNKNOWN;
    }
    const results: Record<string, Value> = {
      '&&': left && right,
      '||': left || right,
      '??': left ?? right,
      ...(!isOpen(right) && { '===': left === right, '!==': left !== right, '==': left == right, '!=': left != right }),
    };
    return operator in results ? results[operator] : UNKNOWN;
  }

  function valueOf(written: Expression): Value {
    const node = bare(written);
    if (inputs.includes(node)) {
      return input;
    }
    if (isNull(node) || isUndefined(node)) {
      return isNull(node) ? null : undefined;
    }
    if (ts.isIdentifier(node)) {
      return constants.has(node.text) ? constants.get(node.text) : UNKNOWN;
    }
    if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword) {
      return node.kind === ts.SyntaxKind.TrueKeyword;
    }
    if (ts.isStringLiteralLike(node)) {
      return node.text;
    }
    if (ts.isNumericLiteral(node)) {
      return Number(node.text);
    }
    if (isBuilt(node)) {
      return SOMETHING;
    }
    if (ts.isTypeOfExpression(node)) {
      const value = valueOf(node.expression);
      return isVague(value) ? UNKNOWN : typeof (value instanceof Tidied ? '' : value);
    }
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
      const value = valueOf(node.operand);
      return isOpen(value) ? UNKNOWN : !value;
    }
    if (ts.isConditionalExpression(node)) {
      const test = valueOf(node.condition);
      if (test instanceof Tidied && valueOf(node.whenFalse) === test) {
        // Empty text is the only text that fails the test, and tidying leaves it as it is.
        const tidied = valueOf(node.whenTrue);
        return tidied instanceof Tidied ? tidied : UNKNOWN;
      }
      return isOpen(test) ? UNKNOWN : valueOf(test ? node.whenTrue : node.whenFalse);
    }
    if (ts.isBinaryExpression(node)) {
      return ofOperator(node);
    }
    return ts.isCallExpression(node) ? ofCall(node) : UNKNOWN;
  }

  function run([statement, ...rest]: readonly Statement[]): Value {
    if (!statement || ts.isReturnStatement(statement)) {
      return statement?.expression && valueOf(statement.expression);
    }
    if (ts.isBlock(statement)) {
      return run([...statement.statements, ...rest]);
    }
    if (ts.isVariableStatement(statement) && statement.declarationList.flags & ts.NodeFlags.Const) {
      for (const { name, initializer } of statement.declarationList.declarations) {
        constants.set(name.getText(), initializer ? valueOf(initializer) : UNKNOWN);
      }
      return run(rest);
    }
    if (!ts.isIfStatement(statement) || isOpen(valueOf(statement.expression))) {
      return UNKNOWN;
    }
    const branch = valueOf(statement.expression) ? statement.thenStatement : statement.elseStatement;
    return run(branch ? [branch, ...rest] : rest);
  }

  return ts.isBlock(body) ? run(body.statements) : valueOf(body as Expression);
}
