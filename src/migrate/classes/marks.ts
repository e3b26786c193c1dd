import type { CallExpression, Decorator, Expression, FunctionLikeDeclaration, Node } from 'typescript';
import { doubt } from '../problems';
import { imported } from '../source/code';
import { ts } from '../source/compiler';
import { specifierOf } from '../source/names';
import { isExport, optionsIn, outerNamesIn, type Reader } from '../source/reader';
import { argumentsOf, bare, calleeOf, nodesIn, qualified, referencesIn, resultOf } from '../source/syntax';
import type { Mark } from './model';
import { isLibrary, mayUseLibraries } from './packages';

type Constraint = NonNullable<Mark['constraint']>;

const reached = new WeakMap<Node, Set<string>>();

/** The packages among the two libraries, and their add-ons, that some code leads to. */
export function librariesBehind(reader: Reader, code: Node): Set<string> {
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

function constraintClassOf(reader: Reader, node: Expression, at: Node): Constraint['declaration'] {
  const declaration = reader.declarationOf(bare(node));
  return declaration && ts.isClassDeclaration(declaration) && !declaration.getSourceFile().isDeclarationFile
    ? declaration
    : doubt(at, "a custom rule's validator is no class of this project");
}

function libraryMark(reader: Reader, { expression, arguments: args }: CallExpression, node: Decorator): Mark[] {
  const origin = reader.originOf(expression);
  if (!origin || !isLibrary(origin.package)) {
    return [];
  }
  const library = origin.package === 'class-validator' ? 'validator' : 'transformer';
  if (origin.name !== 'Validate') {
    return [{ library, name: origin.name, args, node }];
  }
  const [type, second, third] = args;
  const hasValues = !!second && !ts.isObjectLiteralExpression(reader.valueOf(second));
  const constraint = {
    declaration: constraintClassOf(reader, type, node),
    code: type.getText(),
    values: hasValues ? second.getText() : '[]',
    options: hasValues ? third : second,
  };
  return [{ library, name: origin.name, args, node, constraint }];
}

/** A function that only returns decorators of the libraries stands for those. */
function bundledMarks(reader: Reader, factory: FunctionLikeDeclaration, node: Decorator): Mark[] | undefined {
  const result = resultOf(factory);
  if (!result || !ts.isCallExpression(result) || factory.parameters.length) {
    return undefined;
  }
  const isBundle = isExport(reader, result.expression, '@nestjs/common', 'applyDecorators');
  const parts = (isBundle ? [...result.arguments] : [result]).map((part) => {
    const isPortable = ts.isCallExpression(part) && part.arguments.every((each) => !outerNamesIn(reader, each).length);
    return isPortable ? libraryMark(reader, part, node) : [];
  });
  // applyDecorators runs from first to last, and written decorators from last to first.
  return parts.every((marks) => marks.length) ? parts.flat().reverse() : undefined;
}

/** The code for a class that is exported beside a decorator. */
function exportedBeside(reader: Reader, declaration: Constraint['declaration'], node: Decorator): string {
  const name = declaration.name!.text;
  if (declaration.getSourceFile() === node.getSourceFile()) {
    return name;
  }
  const link = reader.checker.getSymbolAtLocation(calleeOf(node))?.declarations?.[0];
  const statement = ts.findAncestor(link, ts.isImportDeclaration);
  const module = statement && reader.checker.getSymbolAtLocation(statement.moduleSpecifier);
  return module && reader.checker.tryGetMemberInModuleExports(name, module)
    ? imported(specifierOf(link)!, name)
    : doubt(node, "a custom rule's constraint class is not exported beside its decorator");
}

/** A function that only registers a constraint class stands for `@Validate` of that class. */
function registeredMark(reader: Reader, factory: FunctionLikeDeclaration, node: Decorator): Mark[] | undefined {
  const inner = resultOf(factory);
  const body = inner && reader.functionOf(inner)?.body;
  const statements = body && ts.isBlock(body) ? body.statements : [];
  const only = statements.length === 1 && ts.isExpressionStatement(statements[0]) ? statements[0].expression : body;
  const isCall = only && ts.isCallExpression(only);
  if (!isCall || !isExport(reader, only.expression, 'class-validator', 'registerDecorator')) {
    return undefined;
  }
  const settings = optionsIn(reader, only.arguments[0]);
  const args = argumentsOf(node);

  function atCallSite(part: Expression): Expression | undefined {
    const index = factory.parameters.findIndex(({ name }) => name.getText() === part.getText());
    const { initializer, dotDotDotToken } = factory.parameters[index] ?? {};
    const isFixed = index < 0 && !referencesIn(part).map(qualified).length;
    if (initializer || dotDotDotToken || (index < 0 && !isFixed)) {
      doubt(node, 'a custom decorator computes its constraints or options');
    }
    return isFixed ? part : args[index];
  }

  const values = settings.get('constraints');
  const options = settings.get('options');
  const declaration = constraintClassOf(reader, settings.get('validator')!, node);
  const items = values && ts.isArrayLiteralExpression(values) ? values.elements : undefined;
  const list = items ? `[${items.map((each) => atCallSite(each)?.getText() ?? 'undefined').join(', ')}]` : undefined;
  const constraint = {
    declaration,
    code: exportedBeside(reader, declaration, node),
    values: list ?? (values && atCallSite(values)?.getText()) ?? '[]',
    options: options && atCallSite(options),
  };
  return [{ library: 'validator', name: 'Validate', args, node, constraint }];
}

/** What a decorator tells the two libraries. It is nothing for another library's, and a doubt where that is unclear. */
export function marksOf(reader: Reader, node: Decorator): Mark[] {
  if (!librariesOf(reader, node).size) {
    return [];
  }
  const { expression } = node;
  if (nodesIn(node, ts.isTemplateLiteralToken).some(({ rawText }) => rawText?.includes('\n'))) {
    doubt(node, 'a decorator holds text of several lines, which indenting would change');
  }
  if (ts.isCallExpression(expression) && !expression.arguments.some(ts.isSpreadElement)) {
    const direct = libraryMark(reader, expression, node);
    const factory = reader.functionOf(expression.expression);
    const marks = factory && (bundledMarks(reader, factory, node) ?? registeredMark(reader, factory, node));
    if (direct.length || marks) {
      return marks ?? direct;
    }
  }
  return doubt(node, `@${calleeOf(node).getText()} is a custom decorator that may add rules or transforms`);
}
