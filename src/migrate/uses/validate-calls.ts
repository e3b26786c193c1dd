import type { CallExpression, IfStatement, Node, Statement, VariableDeclaration } from 'typescript';
import { doubt } from '../problems';
import { api, call, literalOf } from '../source/code';
import { ts } from '../source/compiler';
import { after, before, type Edit, remove, replace } from '../source/edits';
import { allowOnly, flagIn, optionsIn, type Reader } from '../source/reader';
import { freeName } from '../source/rewrite';
import { bare, callOf, indentOf, wrapped } from '../source/syntax';
import { modeOf, TO_VALIDATION_ERRORS, TRANSFORMER_OPTIONS, VALIDATOR_OPTIONS } from './pipe-options';
import type { Mode } from './site';

const ELSEWHERE = 'what plainToInstance makes is used before it is known to be valid';

/** The constant that takes a call's result, if that is all that its statement does. */
export function constantOf(value: Node): VariableDeclaration | undefined {
  const { parent } = wrapped(value);
  const isConstant =
    ts.isVariableDeclaration(parent) &&
    ts.isIdentifier(parent.name) &&
    ts.isVariableDeclarationList(parent.parent) &&
    parent.parent.declarations.length === 1 &&
    !!(parent.parent.flags & ts.NodeFlags.Const);
  return isConstant && ts.isVariableStatement(parent.parent.parent) ? parent : undefined;
}

/** The statement that follows the one which holds a node. */
export function statementAfter(node: Node): Statement | undefined {
  const statement = ts.findAncestor(node, ts.isStatement)!;
  const { statements } = statement.parent as { statements?: readonly Statement[] };
  return statements?.[statements.indexOf(statement) + 1];
}

/** Whether errors are only counted or printed, so that messages will do for them. */
function isOnlyPrinted(reader: Reader, errors: VariableDeclaration): boolean {
  return reader.usesOf(errors).every(({ parent }) => {
    const member = ts.isPropertyAccessExpression(parent) ? parent.name.text : '';
    return (
      member === 'length' || (['toString', 'join'].includes(member) && !!callOf(parent)) || ts.isTemplateSpan(parent)
    );
  });
}

/** Whether a statement is `if (errors.length > 0)`, and then throws or returns. */
function isGuard(statement: Statement | undefined, errors: VariableDeclaration): statement is IfStatement {
  if (!statement || !ts.isIfStatement(statement) || statement.elseStatement) {
    return false;
  }
  const { expression, thenStatement } = statement;
  const test = expression
    .getText()
    .replace(/\s/g, '')
    .replace(/(>0|!==?0|>=1)$/, '');
  const last = ts.isBlock(thenStatement) ? thenStatement.statements.at(-1) : thenStatement;
  return (
    test === `${errors.name.getText()}.length` && !!last && (ts.isThrowStatement(last) || ts.isReturnStatement(last))
  );
}

function assertAwaited(reader: Reader, validating: CallExpression): void {
  const isSync = reader.originOf(validating.expression)!.name === 'validateSync';
  if (!isSync && !ts.isAwaitExpression(validating.parent)) {
    doubt(validating, 'the promise of a validate call is not awaited at once');
  }
}

/** `validateOrReject` throws a list, and our calls throw a ModelError, which a nearby `catch` would not expect. */
function assertUncaught(validating: CallExpression): void {
  const scope = ts.findAncestor(validating, (each) => ts.isTryStatement(each) || ts.isFunctionLike(each));
  if ((scope && ts.isTryStatement(scope)) || !ts.isExpressionStatement(wrapped(validating).parent)) {
    doubt(validating, 'the errors of validateOrReject are caught');
  }
}

/** Converts `const x = plainToInstance(…)` and the `validate(x)` right after it into one load. */
export function convertPair(
  reader: Reader,
  making: CallExpression,
  validating: CallExpression,
): Mode & { edits: Edit[] } {
  const [type, data, settings] = making.arguments;
  const transforming = optionsIn(reader, settings);
  const options = optionsIn(reader, validating.arguments[1]);
  allowOnly(transforming, TRANSFORMER_OPTIONS);
  allowOnly(options, VALIDATOR_OPTIONS);
  assertAwaited(reader, validating);
  if (reader.checker.isArrayLikeType(reader.checker.getTypeAtLocation(making)) && !isAny(reader, making)) {
    doubt(making, 'a list is validated as a whole');
  }
  const mode = modeOf(reader, options, transforming);
  const instance = constantOf(making)!;
  const later = reader.usesOf(instance).filter((use) => use !== bare(validating.arguments[0]));
  const keeps = later.length > 0 && !flagIn(reader, options, 'whitelist');
  const ours = literalOf({ unknown: (mode.rejectsUnknown && "'reject'") || (keeps && "'keep'") });
  const loading = (name: string): string => call(api(name), type.getText(), data.getText(), ours);

  if (reader.originOf(validating.expression)!.name === 'validateOrReject') {
    assertUncaught(validating);
    const start = later.length ? wrapped(making) : instance.parent;
    return { ...mode, edits: [replace(start, loading('load')), remove(wrapped(validating).parent)] };
  }
  const errors = constantOf(validating) ?? doubt(validating, 'the errors of a validate call are not put in a constant');
  const result = freeName(ts.findAncestor(making, ts.isFunctionLike) ?? making.getSourceFile(), 'result');
  // Without strictNullChecks, only a comparison narrows a union.
  const failed = reader.hasStrictNulls ? `!${result}.ok` : `${result}.ok === false`;
  const found = isOnlyPrinted(reader, errors) ? `${result}.errors` : call(TO_VALIDATION_ERRORS, `${result}.issues`);
  const edits = [replace(instance, `${result} = ${loading('tryLoad')}`)];
  const guard = statementAfter(errors);
  if (!later.length) {
    const start = errors.name.end;
    return { ...mode, edits: [...edits, { ...replace(errors, ` = ${failed} ? ${found} : []`), start }] };
  }
  const isInGuard = (use: Node): boolean => use.pos >= guard!.pos && use.end <= guard!.end;
  if (!isGuard(guard, errors) || later.some((use) => use.end <= guard.end) || !reader.usesOf(errors).every(isInGuard)) {
    doubt(making, ELSEWHERE);
  }
  const end = instance.parent.parent.getText().endsWith(';') ? ';' : '';
  const declared = `const ${errors.name.getText()} = ${found}${end}`;
  const body = guard.thenStatement;
  if (reader.usesOf(errors).length > 1 && ts.isBlock(body)) {
    edits.push(before(body.statements[0], `${declared}\n${indentOf(body.statements[0])}`));
  } else if (reader.usesOf(errors).length > 1) {
    edits.push(before(body, `{ ${declared.replace(/;?$/, ';')} `), after(body, ' }'));
  }
  const annotation = instance.type ? `: ${instance.type.getText()}` : '';
  const value = `\n${indentOf(guard)}const ${instance.name.getText()}${annotation} = ${result}.value${end}`;
  edits.push(remove(errors.parent.parent), replace(guard.expression, failed), after(guard, value));
  return { ...mode, edits };
}

const isAny = ({ checker }: Reader, node: Node): boolean =>
  !!(checker.getTypeAtLocation(node).flags & ts.TypeFlags.Any);

/** Converts a `validate` of an instance that the program made itself. */
export function convertValidation(reader: Reader, validating: CallExpression): Edit[] {
  const options = optionsIn(reader, validating.arguments[1]);
  allowOnly(
    options,
    VALIDATOR_OPTIONS.filter((name) => name !== 'whitelist'),
  );
  assertAwaited(reader, validating);
  const instance = validating.arguments[0].getText();
  const whole = ts.isAwaitExpression(validating.parent) ? validating.parent : validating;
  if (reader.originOf(validating.expression)!.name === 'validateOrReject') {
    assertUncaught(validating);
    return [replace(whole, call(api('assert'), instance))];
  }
  const errors = constantOf(validating);
  const isPrinted = errors && !errors.type && isOnlyPrinted(reader, errors);
  const issues = call(TO_VALIDATION_ERRORS, call(api('validationIssues'), instance));
  return [replace(whole, isPrinted ? call(api('validationErrors'), instance) : issues)];
}
