import type { ClassLikeDeclaration, MethodDeclaration } from 'typescript';
import type { Mark } from '../classes/model';
import { doubt } from '../problems';
import { quoted, rule } from '../source/code';
import { ts } from '../source/compiler';
import { type Reader, textIn } from '../source/reader';
import { calleeOf, decoratorsOf, resultOf } from '../source/syntax';
import { messageCode } from './messages';

/** A project's own rule as one of ours. */
export interface CustomRule {
  code: string;
  /** It is handed the whole object. */
  readsModel: boolean;
}

const methodOf = ({ members }: ClassLikeDeclaration, name: string): MethodDeclaration | undefined =>
  members.filter(ts.isMethodDeclaration).find((method) => method.name.getText() === name);

function isInjected(reader: Reader, { members, heritageClauses }: ClassLikeDeclaration): boolean {
  const isSupplied = (member: (typeof members)[number]): boolean =>
    (ts.isConstructorDeclaration(member) && member.parameters.length > 0) ||
    decoratorsOf(member).some((each) => /^Inject/.test(reader.originOf(calleeOf(each))?.name ?? 'Inject'));
  return members.some(isSupplied) || !!heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
}

/** The code for a constraint's own message, where `instance` and `args` are in scope. */
function defaultMessageOf(reader: Reader, { constraint, node }: Mark, key: string, instance: string): string {
  const method = methodOf(constraint!.declaration, 'defaultMessage');
  if (!method) {
    return quoted(`${key} is not valid`);
  }
  const result = resultOf(method);
  if (result && ts.isStringLiteralLike(result) && textIn(reader, result)!.includes('$')) {
    return messageCode(reader, result, key, []);
  }
  if (/\$(property|value|target|constraint)/.test(method.getText())) {
    doubt(node, 'a message is computed for each failure');
  }
  return `${instance}.defaultMessage(${method.parameters.length ? 'args' : ''})`;
}

/** Converts `@Validate(Constraint)`. The constraint class stays, and the rule calls it. */
export function customRule(reader: Reader, mark: Mark, key: string, message: string | undefined): CustomRule {
  const { declaration, code, values } = mark.constraint!;
  const validate = methodOf(declaration, 'validate');
  if (!validate || isInjected(reader, declaration)) {
    doubt(mark.node, 'a custom rule is injected or inherits: write it as valid.async, with the context option');
  }
  const result = reader.checker.getSignatureFromDeclaration(validate)!.getReturnType();
  if (!(result.flags & ts.TypeFlags.BooleanLike)) {
    doubt(mark.node, 'a custom rule may be async: write it as valid.async');
  }
  const count = validate.parameters.length;
  const hasArgs = count > 1 || (!message && !!methodOf(declaration, 'defaultMessage')?.parameters.length);
  if (!hasArgs) {
    const text = message ?? defaultMessageOf(reader, mark, key, `new ${code}()`);
    const test = rule('lambda', `(value) => new ${code}().validate(${count ? 'value' : ''})`);
    return { code: rule('message', test, text), readsModel: false };
  }
  const lines = [
    '(property, _label, value, { model }) => {',
    `  const constraint = new ${code}();`,
    `  const args = { property, value, object: model, targetName: model.constructor.name, constraints: ${values} };`,
    `  const isValid = constraint.validate(${['value', 'args'].slice(0, count).join(', ')});`,
    `  return isValid ? [] : [${message ?? defaultMessageOf(reader, mark, key, 'constraint')}];`,
    '}',
  ];
  return { code: lines.join('\n'), readsModel: count > 1 };
}
