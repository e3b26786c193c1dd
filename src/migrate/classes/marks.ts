import type { CallExpression, Decorator, Node } from 'typescript';
import { doubt } from '../problems';
import { call, imported } from '../source/code';
import { ts } from '../source/compiler';
import { isExport, outerNamesIn, type Reader } from '../source/reader';
import { argumentsOf, asWritten, calleeOf, nodesIn, resultOf } from '../source/syntax';
import { callsBehind, hidesPromise } from './custom';
import type { Mark } from './model';
import { isLibrary, mayUseLibraries } from './packages';

/** The decorators of class-validator that test no value, and say when or how the others do. */
export const NO_CHECKS = ['IsOptional', 'ValidateIf', 'ValidateNested', 'ValidatePromise', 'Allow'];

const reached = new WeakMap<Node, Set<string>>();

/** The packages among the two libraries, and their add-ons, that some code leads to. */
function librariesBehind(reader: Reader, code: Node): Set<string> {
  const found = new Set<string>();
  const pending = new Set([code]);
  for (const part of pending) {
    for (const name of nodesIn(part, ts.isIdentifier).filter((each) => !ts.isPartOfTypeNode(each))) {
      const origin = reader.originOf(name);
      if (origin && mayUseLibraries(origin.package, name)) {
        found.add(origin.package);
      }
      const target = origin ? undefined : reader.declarationOf(name);
      const isCode = target && (ts.isFunctionLike(target) || ts.isVariableDeclaration(target));
      if (isCode && !target.getSourceFile().isDeclarationFile) {
        pending.add(target);
      }
    }
  }
  return found;
}

/** The libraries that a decorator may apply. */
export function librariesOf(reader: Reader, decorator: Decorator): Set<string> {
  const callee = calleeOf(decorator);
  const origin = reader.originOf(callee);
  if (origin && origin.name !== 'applyDecorators') {
    return new Set(mayUseLibraries(origin.package, callee) ? [origin.package] : []);
  }
  const declaration = origin ? undefined : reader.declarationOf(callee);
  if (!declaration || ts.isParameter(declaration)) {
    return origin ? librariesBehind(reader, decorator) : new Set(['unknown']);
  }
  if (!reached.has(declaration)) {
    reached.set(declaration, librariesBehind(reader, declaration));
  }
  // A project's own decorator may also be handed the decorators to apply.
  const handed = nodesIn(decorator, ts.isIdentifier).flatMap((name) => reader.originOf(name)?.package ?? []);
  return new Set([...reached.get(declaration)!, ...handed.filter(isLibrary)]);
}

function libraryMark(reader: Reader, written: Node, node: Decorator): Mark | undefined {
  const origin = ts.isCallExpression(written) ? reader.originOf(written.expression) : undefined;
  if (!origin || !isLibrary(origin.package)) {
    return undefined;
  }
  const { arguments: args } = written as CallExpression;
  const library = origin.package === 'class-validator' ? 'validator' : 'transformer';
  const carried = call(imported(origin.package, origin.name), ...args.map(asWritten));
  return { library, name: origin.name, args, node, code: written === node.expression ? asWritten(written) : carried };
}

/** A function with no parameters that only returns decorators of the libraries stands for those. */
function bundledMarks(reader: Reader, node: Decorator): Mark[] | undefined {
  const factory = reader.functionOf(calleeOf(node));
  const result = factory && !factory.parameters.length ? resultOf(factory) : undefined;
  if (!result || !ts.isCallExpression(result)) {
    return undefined;
  }
  const isBundle = isExport(reader, result.expression, '@nestjs/common', 'applyDecorators');
  const marks = (isBundle ? [...result.arguments] : [result]).map((part) => libraryMark(reader, part, node));
  const isPortable = (mark: Mark | undefined): mark is Mark =>
    !!mark && mark.args.every((each) => !outerNamesIn(reader, each).length);
  // applyDecorators runs from first to last, and written decorators from last to first.
  return marks.every(isPortable) ? marks.reverse() : undefined;
}

/** A project's own decorator that is all rules, or one transform, can be handed to the bridge as it is. */
function customMark(reader: Reader, node: Decorator): Mark | undefined {
  const inner = callsBehind(reader, node.expression) ?? [];
  const names = inner.map(({ expression }) => reader.originOf(expression)?.name ?? '');
  const mark = { args: argumentsOf(node), node, code: asWritten(node.expression), inner };
  if (names.join() === 'Transform') {
    return { ...mark, library: 'transformer', name: 'Transform' };
  }
  const isRule = (each: CallExpression, index: number): boolean =>
    reader.originOf(each.expression)?.package === 'class-validator' &&
    !NO_CHECKS.includes(names[index]) &&
    !/\bgroups\b|ValidationTypes\.(?!IS_DEFINED|CUSTOM)/.test(each.getText());
  return inner.length && inner.every(isRule) ? { ...mark, library: 'validator', name: 'Validate' } : undefined;
}

function readMarks(reader: Reader, node: Decorator): Mark[] | undefined {
  if (argumentsOf(node).some(ts.isSpreadElement)) {
    return undefined;
  }
  const direct = libraryMark(reader, node.expression, node);
  if (direct) {
    return [direct];
  }
  const custom = customMark(reader, node);
  // A project's own transform keeps its name, and its code stays in one place.
  if (custom?.name === 'Transform') {
    return [custom];
  }
  const bundled = bundledMarks(reader, node);
  const isPlain = bundled?.every(({ name }) => !/^Validate(By)?$/.test(name));
  return custom && !isPlain ? [custom] : bundled;
}

/** What a decorator tells the two libraries. It is nothing for another library's, and a doubt where that is unclear. */
export function marksOf(reader: Reader, node: Decorator): Mark[] {
  if (!librariesOf(reader, node).size) {
    return [];
  }
  if (nodesIn(node, ts.isTemplateLiteralToken).some(({ rawText }) => rawText?.includes('\n'))) {
    doubt(node, 'a decorator holds text of several lines, which indenting would change');
  }
  const marks = readMarks(reader, node);
  if (!marks) {
    doubt(
      node,
      `@${calleeOf(node).getText()} may do more than add a rule or a transform`,
      `it leads to ${[...librariesOf(reader, node)].join(', ')}`,
    );
  }
  if (callsBehind(reader, node.expression)?.some((each) => hidesPromise(reader, each))) {
    doubt(node, 'a custom rule returns a promise and is not marked: add async: true to its constraint');
  }
  return marks;
}
