import type { Expression, Node, ObjectLiteralExpression, PropertyAccessExpression } from 'typescript';
import { doubt } from '../problems';
import { ts } from '../source/compiler';
import { type Edit, remove, removeItem } from '../source/edits';
import { knownOptionsIn, type Reader } from '../source/reader';
import { argumentsOf, bare, decoratorsOf, nodesIn, referencesIn, resultOf } from '../source/syntax';
import { nestNameOf } from './routes';

/** A pipe or an interceptor that serves a whole application. */
export interface Global {
  /** The class, or the `new` of it. */
  use: Expression;
  /** The metadata of the module that can take ModelithModule in its place. */
  modules: ObjectLiteralExpression[];
  /** The edits that take it out. */
  removal: Edit[];
}

const TOKENS: Record<string, string> = { useGlobalPipes: 'APP_PIPE', useGlobalInterceptors: 'APP_INTERCEPTOR' };

const methodNameOf = (call: Node): string =>
  ts.isCallExpression(call) && ts.isPropertyAccessExpression(call.expression) ? call.expression.name.text : '';

/** The object that a module class gives to `@Module`. */
export function metadataOf(reader: Reader, module: Node | undefined): ObjectLiteralExpression | undefined {
  const decorator = module && decoratorsOf(module).find((each) => nestNameOf(reader, each) === 'Module');
  const [metadata] = decorator ? argumentsOf(decorator) : [];
  return metadata && ts.isObjectLiteralExpression(metadata) ? metadata : undefined;
}

/** What a variable is given: its initial value, and each value that its file assigns to it. */
function valuesOf(reader: Reader, variable: Expression): Expression[] {
  const declaration = reader.declarationOf(variable);
  if (!declaration || !ts.isVariableDeclaration(declaration)) {
    doubt(variable, "the application's root module cannot be told");
  }
  const assigned = nodesIn(declaration.getSourceFile(), ts.isBinaryExpression)
    .filter(({ left, operatorToken }) => operatorToken.getText() === '=' && reader.declarationOf(left) === declaration)
    .map(({ right }) => right);
  const branchesOf = (node: Expression): Expression[] =>
    ts.isConditionalExpression(node) ? [node.whenTrue, node.whenFalse].map(bare).flatMap(branchesOf) : [node];
  const values = [...(declaration.initializer ? [declaration.initializer] : []), ...assigned]
    .map(bare)
    .flatMap(branchesOf);
  return values.length ? values : doubt(variable, "the application's root module cannot be told");
}

/** The root modules of the applications that a variable may hold. */
function modulesOfApp(reader: Reader, app: Expression): ObjectLiteralExpression[] {
  return valuesOf(reader, app).map((origin) => {
    const isMade = ts.isCallExpression(origin) && /^create(Microservice)?$/.test(methodNameOf(origin));
    const tests = nodesIn(origin.getSourceFile(), ts.isCallExpression).filter(
      (call) => methodNameOf(call) === 'createTestingModule',
    );
    const nearest = tests.filter((call) => call.pos < Math.max(origin.pos, app.pos)).at(-1)?.arguments[0];
    const metadata = isMade ? metadataOf(reader, reader.declarationOf(origin.arguments[0])) : nearest;
    return metadata && ts.isObjectLiteralExpression(metadata)
      ? metadata
      : doubt(app, "the application's root module cannot be told");
  });
}

/** Takes out the local constants that only this code uses. */
function orphansOf(reader: Reader, code: Node): Edit[] {
  return referencesIn(code).flatMap((name) => {
    const declaration = reader.declarationOf(name);
    const statement = declaration && ts.isVariableDeclaration(declaration) ? declaration.parent.parent : undefined;
    const isAlone =
      statement &&
      ts.isVariableStatement(statement) &&
      !statement.modifiers &&
      statement.declarationList.declarations.length === 1 &&
      statement.getSourceFile() === code.getSourceFile();
    const isPlain = isAlone && /=\s*(\{|\w+\.get\(Reflector\)|new Reflector)/.test(statement.getText());
    return isPlain && reader.usesOf(declaration!).length === 1 ? [remove(statement)] : [];
  });
}

function byCall(reader: Reader, use: Expression, method: string): Global | undefined {
  const call = use.parent;
  if (!ts.isCallExpression(call) || methodNameOf(call) !== method) {
    return undefined;
  }
  // The module's own run before all of these, so one that came earlier would now come later.
  const calls = nodesIn(call.getSourceFile(), ts.isCallExpression).filter((each) => methodNameOf(each) === method);
  const scopeOf = (node: Node): Node | undefined => ts.findAncestor(node, ts.isFunctionLike);
  const earlier = calls.filter((each) => scopeOf(each) === scopeOf(call) && each.end < call.end);
  if (call.arguments[0] !== use || earlier.length) {
    doubt(use, `another global ${method === 'useGlobalPipes' ? 'pipe' : 'interceptor'} must stay in front of this one`);
  }
  const statement = call.parent;
  if (!ts.isExpressionStatement(statement) || !(ts.isBlock(statement.parent) || ts.isSourceFile(statement.parent))) {
    doubt(use, `${method} is part of a longer statement`);
  }
  const app = (call.expression as PropertyAccessExpression).expression;
  const removal = call.arguments.length > 1 ? removeItem(use, call.arguments) : remove(statement);
  return { use, modules: modulesOfApp(reader, app), removal: [removal, ...orphansOf(reader, use)] };
}

function byProvider(reader: Reader, use: Expression, token: string): Global | undefined {
  const provider = ts.findAncestor(use, ts.isObjectLiteralExpression);
  const members = provider && knownOptionsIn(reader, provider);
  if (!provider || !members || !members.has('provide')) {
    return undefined;
  }
  const factory = members.get('useFactory');
  const isPlainFactory = factory && ts.isArrowFunction(factory) && !factory.parameters.length;
  const given = isPlainFactory ? resultOf(factory) : (members.get('useClass') ?? members.get('useValue'));
  const list = provider.parent;
  const metadata = metadataOf(reader, ts.findAncestor(use, ts.isClassDeclaration));
  if (reader.originOf(members.get('provide')!)?.name !== token || given !== use) {
    return undefined;
  }
  if (!ts.isArrayLiteralExpression(list) || list.parent.parent !== metadata) {
    doubt(use, `its ${token} provider is not listed in a @Module`);
  }
  return { use, modules: [metadata], removal: [removeItem(provider, list.elements)] };
}

/** Reads a global use of a pipe or interceptor class. It is nothing if the use is of another kind. */
export function globalOf(reader: Reader, use: Expression, method: keyof typeof TOKENS): Global | undefined {
  return byCall(reader, use, method) ?? byProvider(reader, use, TOKENS[method]);
}
