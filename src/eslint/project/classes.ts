/// <reference types="node" />
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { callOf, isOurs, originOf, originsUsedBy, valueOf } from './origins';
import { type Project, remembering } from './project';
import { decoratorsOf } from './syntax';

/**
 * What can load a class. A `compiled` class has lost its decorators to a declaration file, and is of a package that
 * uses modelith. A `validated` class is class-validator's.
 */
export type ClassKind = 'model' | 'compiled' | 'validated' | 'plain';

const usesModelith = remembering((project, folder: string): boolean => {
  const { config = {} } = ts.readConfigFile(join(folder, 'package.json'), ts.sys.readFile);
  if (config.name) {
    return 'modelith' in { ...config.dependencies, ...config.peerDependencies, ...config.devDependencies };
  }
  return dirname(folder) !== folder && usesModelith(project, dirname(folder));
});

/** The declarations of a class and of those that it extends, its own first. */
export const lineageOf = remembering((project, symbol: ts.Symbol): ts.ClassLikeDeclaration[] => {
  const { checker } = project;
  const symbols = new Set([symbol]);
  for (const each of symbols) {
    const bases = checker.getDeclaredTypeOfSymbol(each).getBaseTypes() ?? [];
    for (const base of bases.flatMap((type) => (type.isIntersection() ? type.types : type))) {
      symbols.add(base.getSymbol() ?? symbol);
    }
  }
  return [...symbols].flatMap(({ declarations = [] }) => declarations.filter(ts.isClassLike));
});

/** The origins of a decorator: its own if it is a known one, and else those that it is made of. */
export function originsOfDecorator(project: Project, { expression }: ts.Decorator): string[] {
  const origin = callOf(project, expression)?.name ?? originOf(project, expression);
  return origin && origin !== 'nest.applyDecorators' ? [origin] : originsUsedBy(project, expression);
}

/** The origins of what a class extends: `partialOf` for `extends partialOf(User)`. */
function originsOfBase(project: Project, { heritageClauses }: ts.ClassLikeDeclaration): string[] {
  const base = heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0].expression;
  return base ? originsUsedBy(project, valueOf(project, base)) : [];
}

/** The origins of a class's own decorators and base, without those of its members. */
export const originsOfHead = remembering((project, node: ts.ClassLikeDeclaration): string[] => [
  ...decoratorsOf(node).flatMap((decorator) => originsOfDecorator(project, decorator)),
  ...originsOfBase(project, node),
]);

/** Tells what can load a class, by its decorators and those that it inherits. */
export const kindOfClass = remembering((project, symbol: ts.Symbol): ClassKind => {
  const lineage = lineageOf(project, symbol);
  const fields = lineage.flatMap(({ members }) => members.filter((member) => !ts.isMethodDeclaration(member)));
  const hasOrigin = (test: (origin: string) => boolean): boolean =>
    fields.flatMap(decoratorsOf).some((decorator) => originsOfDecorator(project, decorator).some(test)) ||
    lineage.some((node) => originsOfHead(project, node).some(test));
  if (hasOrigin(isOurs)) {
    return 'model';
  }
  if (hasOrigin((origin) => origin.startsWith('classValidator.'))) {
    return 'validated';
  }
  return lineage.some((node) => isCompiled(project, node)) ? 'compiled' : 'plain';
});

/** Whether a declaration may have had modelith's decorators, which its declaration file does not show. */
export function isCompiled(project: Project, node: ts.Node): boolean {
  const { isDeclarationFile, fileName } = node.getSourceFile();
  return isDeclarationFile && usesModelith(project, dirname(fileName));
}

/** Whether modelith knows a class, or may. */
export const mayBeModel = (project: Project, symbol: ts.Symbol): boolean =>
  ['model', 'compiled'].includes(kindOfClass(project, symbol));
