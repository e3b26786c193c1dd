import type { Declaration, Expression, Node, ParameterDeclaration } from 'typescript';
import { closureOf, type Model } from '../classes/model';
import { doubt } from '../problems';
import { ts } from '../source/compiler';
import { optionsIn, type Reader } from '../source/reader';
import { bare, callOf, nodesIn } from '../source/syntax';
import type { Scene } from './site';

const UNTRACED = 'a call gets its class at run time, and may get this one';

/** What a function is called with, if every use of it is a call that can be seen. */
function argumentsFor(reader: Reader, parameter: ParameterDeclaration): Expression[] {
  const owner = parameter.parent;
  const isPlainMethod =
    ts.isMethodDeclaration(owner) && ts.isClassDeclaration(owner.parent) && !owner.parent.heritageClauses;
  const named = ts.isVariableDeclaration(owner.parent) ? owner.parent : owner;
  const isTraceable = ts.isFunctionDeclaration(named) || ts.isVariableDeclaration(named) || isPlainMethod;
  const uses = isTraceable && ts.getNameOfDeclaration(named) ? reader.usesOf(named) : undefined;
  // A method that nobody is seen to call is called by a framework.
  if (!uses || (isPlainMethod && !uses.length) || parameter.dotDotDotToken || parameter.initializer) {
    doubt(parameter, UNTRACED);
  }
  return uses.flatMap((use) => {
    const args = callOf(use)?.arguments ?? doubt(use, UNTRACED);
    return args.some(ts.isSpreadElement) ? doubt(use, UNTRACED) : (args[owner.parameters.indexOf(parameter)] ?? []);
  });
}

function isReassigned(reader: Reader, declaration: Declaration): boolean {
  const assignments = nodesIn(ts.findAncestor(declaration, ts.isFunctionLike)!, ts.isBinaryExpression);
  return assignments.some(
    ({ left, operatorToken }) =>
      /^(\?\?|\|\||&&)?=$/.test(operatorToken.getText()) && reader.declarationOf(left) === declaration,
  );
}

/** The expressions that a value may come from, through constants, conditions and the parameters of helpers. */
export function originsOf(reader: Reader, start: Expression): Expression[] {
  const pending = new Set([start]);
  const origins: Expression[] = [];
  for (const expression of pending) {
    const node = reader.valueOf(expression);
    const declaration = ts.isIdentifier(node) ? reader.declarationOf(node) : undefined;
    const holder = declaration && ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
    if (ts.isConditionalExpression(node)) {
      pending.add(node.whenTrue).add(node.whenFalse);
    } else if (!declaration || !holder || !ts.isParameter(holder) || isReassigned(reader, declaration)) {
      origins.push(node);
    } else {
      const key = ts.isBindingElement(declaration)
        ? (declaration.propertyName ?? declaration.name).getText()
        : undefined;
      for (const argument of argumentsFor(reader, holder)) {
        pending.add(key ? (optionsIn(reader, argument).get(key) ?? doubt(argument, UNTRACED)) : argument);
      }
    }
  }
  return origins;
}

/** The class in which `this` is written, and its subclasses. */
export function classesOfThis({ models }: Scene, node: Node): Model[] {
  const model = models.get(ts.findAncestor(node, ts.isClassLike)!) ?? doubt(node, UNTRACED);
  return closureOf([model], ({ children }) => children);
}

/** The classes that an expression may be. It is a doubt where that cannot be told. */
export function classesIn(scene: Scene, expression: Expression): Model[] {
  const found = originsOf(scene.reader, expression).flatMap((node) =>
    bare(node).kind === ts.SyntaxKind.ThisKeyword
      ? classesOfThis(scene, node)
      : (scene.models.get(scene.reader.declarationOf(node)!) ?? doubt(node, UNTRACED)),
  );
  return [...new Set(found)];
}
