// Tells what an expression is by where it was imported from, so that a renamed import is found and a namesake is not.
import ts from 'typescript';
import { type Project, remembering, symbolAt, targetOf } from './project';
import { bare, resultOf, forEachNode, specifierOf } from './syntax';

/** An origin is an export's name after the prefix of its module: `asArray`, `valid.min` or `nest.Body`. */
const PREFIXES = new Map([
  ['modelith/model', 'older'],
  ['modelith/app', 'older'],
  ['modelith', ''],
  ['modelith/mini', ''],
  ['modelith/nest', ''],
  ['modelith/class-validator', ''],
  ['modelith/valid', 'valid'],
  ['modelith/formats', 'formats'],
  ['@nestjs/common', 'nest'],
  ['@nestjs/swagger', 'swagger'],
  ['class-validator', 'classValidator'],
]);

// Constants that refer to each other would be followed for ever.
const MOST_HOPS = 12;

/** A call of something that one of the known modules exports. */
export interface KnownCall {
  name: string;
  args: readonly ts.Expression[];
}

const joined = (prefix: string, name: string): string => (prefix ? `${prefix}.${name}` : name);

/** Whether an origin is one of modelith's. */
export const isOurs = (origin: string): boolean => !/^(nest|swagger|classValidator)\b/.test(origin);

/** The known modules that the program imports, by name. It may hold both an ES and a CommonJS copy of each. */
export const knownModulesOf = remembering((project, program: ts.Program) => {
  const modules = new Map<string, Set<ts.Symbol>>();
  for (const { statements } of program.getSourceFiles()) {
    for (const specifier of statements.map(specifierOf)) {
      const module = specifier && PREFIXES.has(specifier.text) && symbolAt(project, specifier);
      if (module) {
        modules.set(specifier.text, (modules.get(specifier.text) ?? new Set<ts.Symbol>()).add(module));
      }
    }
  }
  return modules;
});

const originsIn = remembering((project, program: ts.Program) => {
  const origins = new Map<ts.Symbol | undefined, string>();
  const modules = knownModulesOf(project, program);
  for (const [name, prefix] of PREFIXES) {
    for (const module of modules.get(name) ?? []) {
      origins.set(module, prefix);
      for (const exported of project.checker.getExportsOfModule(module)) {
        origins.set(targetOf(project, exported), joined(prefix, exported.name));
      }
    }
  }
  return origins;
});

/** The origin of what a symbol stands for. */
export const originOfSymbol = (project: Project, symbol: ts.Symbol | undefined): string | undefined =>
  originsIn(project, project.program).get(symbol);

function constantOf(declaration: ts.Node | undefined): ts.Expression | undefined {
  const isConstant =
    declaration && ts.isVariableDeclaration(declaration) && ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
  return isConstant ? declaration.initializer : undefined;
}

function originOfMember(project: Project, owner: ts.Expression, name: ts.Node, hops: number): string | undefined {
  const prefix = originOf(project, owner, hops + 1);
  return prefix === undefined ? undefined : joined(prefix, name.getText());
}

/** The export that a name stands for, through imports, constants and destructuring. */
export function originOf(project: Project, expression: ts.Expression, hops = 0): string | undefined {
  const node = bare(expression);
  if (hops > MOST_HOPS || !(ts.isIdentifier(node) || ts.isPropertyAccessExpression(node))) {
    return undefined;
  }
  const asMember = ts.isPropertyAccessExpression(node) && originOfMember(project, node.expression, node.name, hops);
  if (asMember) {
    return asMember;
  }
  const symbol = symbolAt(project, node);
  const declaration = symbol?.valueDeclaration;
  const origin = originOfSymbol(project, symbol);
  if (origin !== undefined || !declaration) {
    return origin;
  }
  if (ts.isBindingElement(declaration)) {
    const owner = constantOf(declaration.parent.parent);
    return owner && originOfMember(project, owner, declaration.propertyName ?? declaration.name, hops);
  }
  const value = constantOf(declaration);
  return value && originOf(project, value, hops + 1);
}

/** The project's own constant or function that a name refers to. */
function definitionOf(project: Project, node: ts.Node): ts.Node | undefined {
  const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  const symbol = isName ? symbolAt(project, node) : undefined;
  const declaration = originOfSymbol(project, symbol) === undefined ? symbol?.valueDeclaration : undefined;
  if (!declaration || declaration.getSourceFile().isDeclarationFile) {
    return undefined;
  }
  if (ts.isPropertyAssignment(declaration)) {
    return declaration.initializer;
  }
  const isFunction = ts.isFunctionDeclaration(declaration) || ts.isMethodDeclaration(declaration);
  return isFunction ? declaration : constantOf(declaration);
}

/** What an expression comes down to, through the project's constants and its functions of one expression. */
export function valueOf(project: Project, expression: ts.Expression, hops = 0): ts.Expression {
  const node = bare(expression);
  const isCall = ts.isCallExpression(node);
  const definition = hops < MOST_HOPS ? definitionOf(project, isCall ? node.expression : node) : undefined;
  const next = definition && isCall ? resultOf(definition) : definition;
  return next && ts.isExpression(next) ? valueOf(project, next, hops + 1) : node;
}

/** The known function or class that an expression calls. */
export const callOf = remembering((project, expression: ts.Expression): KnownCall | undefined => {
  const node = valueOf(project, expression);
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) {
    return undefined;
  }
  const name = originOf(project, node.expression);
  return name ? { name, args: node.arguments ?? [] } : undefined;
});

/** The members of an object literal by name. Undefined if it is none, or has members that cannot be seen. */
export function optionsOf(project: Project, expression: ts.Expression): Map<string, ts.Expression> | undefined {
  const node = valueOf(project, expression);
  if (!ts.isObjectLiteralExpression(node)) {
    return undefined;
  }
  const options = new Map<string, ts.Expression>();
  for (const member of node.properties) {
    if (ts.isSpreadAssignment(member) || ts.isComputedPropertyName(member.name)) {
      return undefined;
    }
    options.set(
      member.name.text,
      ts.isPropertyAssignment(member) ? member.initializer : (member.name as ts.Identifier),
    );
  }
  return options;
}

/** The known exports that some code uses, itself or through the project's constants and functions. */
export const originsUsedBy = remembering((project, start: ts.Node): string[] => {
  const origins = new Set<string>();
  const reached = new Set([start]);
  for (const code of reached) {
    forEachNode(code, (node) => {
      const isKey = ts.isPropertyAssignment(node.parent) && node.parent.name === node;
      if (isKey || !(ts.isIdentifier(node) || ts.isPropertyAccessExpression(node))) {
        return;
      }
      const origin = originOf(project, node);
      if (origin) {
        origins.add(origin);
      } else {
        reached.add(definitionOf(project, node) ?? start);
      }
    });
  }
  return [...origins];
});

/** A decorator, or each of those that Nest's `applyDecorators` makes it of. */
export function partsOfDecorator(project: Project, expression: ts.Expression, hops = 0): ts.Expression[] {
  const call = callOf(project, expression);
  const isComposed = call?.name === 'nest.applyDecorators' && hops < MOST_HOPS;
  return isComposed ? call.args.flatMap((each) => partsOfDecorator(project, each, hops + 1)) : [expression];
}
