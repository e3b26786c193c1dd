import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import type { Node } from 'typescript';
import { isMappedType } from '../classes/heritage';
import type { Model } from '../classes/model';
import { isLibrary, mayUseLibraries } from '../classes/packages';
import { ts } from '../source/compiler';
import { isWithin, manifestIn, sourcesUnder, workspaceOf } from '../source/files';
import { specifierOf } from '../source/names';
import type { Reader } from '../source/reader';
import { calleeOf, nodesIn } from '../source/syntax';
import { keep, markWritten, type Scene } from './site';

const isCallLike = (node: Node): node is Node & { expression: Node } =>
  ts.isCallExpression(node) || ts.isNewExpression(node);

const isInHeritage = (node: Node): boolean => !!ts.findAncestor(node, ts.isHeritageClause);

/** Whether a mention of a class hands the class itself to code that might validate with it. */
function isHandedOn(reader: Reader, use: Node): boolean {
  const { parent } = use;
  const isConsumed =
    ((ts.isNewExpression(parent) || ts.isPropertyAccessExpression(parent)) && parent.expression === use) ||
    (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword);
  const decorator = ts.findAncestor(use, ts.isDecorator);
  const decoratedBy = decorator && reader.originOf(calleeOf(decorator));
  const isDescribed = decoratedBy && decoratedBy.name !== 'SetMetadata' && !decoratedBy.name.startsWith('Use');
  const isInjectedWith = decorator && isCallLike(parent) && !reader.originOf(parent.expression);
  const isArgument = isCallLike(parent) && isLibrary(reader.originOf(parent.expression)?.package);
  const isType = !!ts.findAncestor(use, (each) => ts.isTypeReferenceNode(each) || ts.isTypeQueryNode(each));
  return !(isConsumed || (isDescribed && !isInjectedWith) || isArgument || isType || isInHeritage(use));
}

/** The classes that are handed on as values, and so may reach a call whose class cannot be traced. */
export const handedOn = ({ reader, candidates }: Scene): Model[] =>
  [...candidates].filter(({ node }) => reader.usesOf(node).some((use) => isHandedOn(reader, use)));

function checkUse(scene: Scene, model: Model, use: Node): void {
  const { reader } = scene;
  const statement = ts.findAncestor(use, (each) => ts.isStatement(each) || ts.isClassElement(each));
  for (let outer = use.parent; outer && outer !== statement; outer = outer.parent) {
    const origin = isCallLike(outer) && !ts.isPartOfTypeNode(use) ? calledPackage(reader, outer.expression) : undefined;
    if (origin && !isLibrary(origin.package) && mayUseLibraries(origin.package, use)) {
      keep(scene, use, [model], `it is handed to ${origin.package}, which may validate with it`);
    }
    if (origin && isMappedType(origin.name) && !isInHeritage(use)) {
      keep(scene, use, [model], `${origin.name} is applied to it outside an extends clause`);
    }
    if (origin && /^(Api\w*Response|SerializeOptions)$/.test(origin.name)) {
      markWritten([model], false);
    }
  }
  const isPrototype = ts.isPropertyAccessExpression(use.parent) && use.parent.name.text === 'prototype';
  if (isPrototype && isCallLike(use.parent.parent) && ts.isCallExpression(use.parent.parent.expression)) {
    keep(scene, use, [model], 'a decorator is applied to it by hand');
  }
}

/** The package export that a callee is, or is a member of. */
function calledPackage(reader: Reader, callee: Node): ReturnType<Reader['originOf']> {
  const origin = reader.originOf(callee);
  return origin ?? (ts.isPropertyAccessExpression(callee) ? calledPackage(reader, callee.expression) : undefined);
}

/** A file that is compiled under other settings may import a class by a path that ours do not resolve. */
function checkUnresolved(scene: Scene): void {
  const { reader, candidates } = scene;
  const names = new Set([...candidates].map(({ name }) => name));
  const own = manifestIn(reader.root)?.name;
  for (const file of reader.files) {
    const specifiers = file.statements
      .filter(ts.isImportDeclaration)
      .flatMap((each) => nodesIn(each, ts.isImportSpecifier));
    for (const specifier of specifiers) {
      const { text } = specifier.propertyName ?? specifier.name;
      const home = names.has(text) ? reader.declarationOf(specifier.name)?.getSourceFile() : file;
      const isBuilt =
        home?.isDeclarationFile && (!home.fileName.includes('/node_modules/') || specifierOf(specifier) === own);
      if (!home || isBuilt) {
        const alike = [...candidates].filter(({ name }) => name === text);
        keep(scene, specifier, alike, 'a class of its name is imported by a path that does not lead to its source');
      }
    }
  }
}

/** Another package of the workspace may validate with this one's classes. */
function checkNeighbours(scene: Scene): void {
  const { reader, candidates } = scene;
  const workspace = workspaceOf(reader.root);
  const name = manifestIn(reader.root)?.name;
  const read = new Set(reader.files.map((file) => file.fileName));
  const others = workspace ? sourcesUnder(workspace).filter((path) => !read.has(path)) : [];
  for (const path of others) {
    const text = readFileSync(path, 'utf8');
    const specifiers = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
    const words = new Set(specifiers.some((each) => name && isWithin(each, name)) ? text.match(/[\w$]+/g) : []);
    for (const model of [...candidates].filter((each) => words.has(each.name))) {
      keep(scene, model.node, [model], `another package uses it, in ${relative(workspace!, path)}`);
    }
  }
}

/** A script or a component that the compiler does not read may validate with a class too. */
function checkUnread(scene: Scene): void {
  const { reader, candidates } = scene;
  const unread = sourcesUnder(reader.root, /\.([cm]?jsx?|vue|svelte|astro)$/).filter(
    (path) => !reader.program.getSourceFile(path),
  );
  for (const path of unread) {
    const text = readFileSync(path, 'utf8');
    // What a build left among the sources has its classes' own decorators, and is made again.
    const isUser = /['"/]class-(validator|transformer)['"]/.test(text) && !/\b_(_|ts_)decorate\b/.test(text);
    const words = new Set(isUser ? text.match(/[\w$]+/g) : []);
    const named = [...candidates].filter(({ name }) => words.has(name));
    named.forEach((model) => keep(scene, model.node, [model], `${relative(reader.root, path)} may validate with it`));
  }
}

/** Keeps the classes that reach code which this command cannot follow. */
export function findEscapes(scene: Scene): void {
  for (const model of scene.candidates) {
    scene.reader.usesOf(model.node).forEach((use) => checkUse(scene, model, use));
  }
  checkUnresolved(scene);
  checkNeighbours(scene);
  checkUnread(scene);
}
