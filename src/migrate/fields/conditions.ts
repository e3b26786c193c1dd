import type { Expression, FunctionLikeDeclaration, Node, ParameterDeclaration } from 'typescript';
import { type Mark, marksNamed } from '../classes/model';
import { doubt } from '../problems';
import { memberOf } from '../source/code';
import { ts } from '../source/compiler';
import { replace, rewritten } from '../source/edits';
import { type Reader, textIn } from '../source/reader';
import { asWritten, bare, dedented, isNull, isUndefined, referencesIn, resultOf } from '../source/syntax';
import type { Field } from './plan';

/** When a field's rules are switched off. */
export interface Conditions {
  skipsMissing: boolean;
  skipsNull: boolean;
  /** The code for functions of the model, which must all hold for the rules to run. */
  tests: string[];
}

/** The mentions of a parameter in its function. */
export function usesOfParameter(reader: Reader, parameter: ParameterDeclaration | undefined): Node[] {
  const body = parameter && (parameter.parent as FunctionLikeDeclaration).body;
  return body ? referencesIn(body).filter((name) => reader.declarationOf(name) === parameter) : [];
}

/** The key that an expression such as `o.kind` reads from this object. */
export function keyReadFrom(reader: Reader, object: Node): string | undefined {
  const { parent } = object;
  if (ts.isPropertyAccessExpression(parent) && parent.expression === object) {
    return parent.name.text;
  }
  return ts.isElementAccessExpression(parent) && parent.expression === object
    ? textIn(reader, parent.argumentExpression)
    : undefined;
}

/** What a test such as `value !== null` skips, if it tests no more than whether the field is there. */
function absenceTestedBy(reader: Reader, test: FunctionLikeDeclaration, key: string): string[] | undefined {
  const [model, value] = test.parameters;
  const isOwnValue = (node: Expression): boolean =>
    usesOfParameter(reader, value).includes(node) ||
    usesOfParameter(reader, model).some((use) => use.parent === node && keyReadFrom(reader, use) === key);

  function skippedBy(written: Expression): string[] | undefined {
    const node = bare(written);
    if (!ts.isBinaryExpression(node)) {
      return undefined;
    }
    const operator = node.operatorToken.getText();
    if (operator === '&&') {
      const [left, right] = [skippedBy(node.left), skippedBy(node.right)];
      return left && right && [...left, ...right];
    }
    if (!isOwnValue(node.left) || !(isNull(node.right) || isUndefined(node.right))) {
      return undefined;
    }
    return { '!==': [node.right.getText()], '!=': ['null', 'undefined'] }[operator];
  }

  const result = resultOf(test);
  return result && skippedBy(result);
}

function testCode(reader: Reader, written: Expression, test: FunctionLikeDeclaration, key: string): string {
  const [model, value] = test.parameters;
  if (!value) {
    return asWritten(written);
  }
  const isInline = bare(written) === test && ts.isIdentifier(model.name) && ts.isIdentifier(value.name);
  const uses = usesOfParameter(reader, value);
  if (!isInline || uses.some((use) => ts.isShorthandPropertyAssignment(use.parent))) {
    return `(model) => (${asWritten(written)})(model, ${memberOf('model', key)})`;
  }
  const name = /^_+$/.test(model.name.getText()) ? 'model' : model.name.getText();
  const edits = [
    ...usesOfParameter(reader, model).map((use) => replace(use, name)),
    ...uses.map((use) => replace(use, memberOf(name, key))),
  ];
  return `(${name}) => ${dedented(rewritten(test.body!, edits), test)}`;
}

function addCondition(reader: Reader, { args, node }: Mark, key: string, conditions: Conditions): void {
  const test = reader.functionOf(args[0]) ?? doubt(node, 'the condition of @ValidateIf is no function of this project');
  const skipped = absenceTestedBy(reader, test, key);
  if (skipped) {
    conditions.skipsMissing ||= skipped.includes('undefined');
    conditions.skipsNull ||= skipped.includes('null');
    return;
  }
  conditions.tests.push(testCode(reader, args[0], test, key));
}

/** Reads `@IsOptional` and `@ValidateIf`. */
export function conditionsOf(reader: Reader, field: Field): Conditions {
  const isOptional = marksNamed(field, 'IsOptional').length > 0;
  const conditions: Conditions = {
    skipsMissing: isOptional || field.isPartial,
    skipsNull: isOptional,
    tests: [],
  };
  for (const mark of marksNamed(field, 'ValidateIf')) {
    addCondition(reader, mark, field.key, conditions);
  }
  return conditions;
}
