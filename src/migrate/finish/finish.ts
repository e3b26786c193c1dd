import type { Decorator, Node } from 'typescript';
import { keepsUndeclared } from '../classes/earlier';
import { isMappedType } from '../classes/heritage';
import { withAncestors } from '../classes/model';
import { isLibrary } from '../classes/packages';
import { isOurs, type Survey, survey } from '../classes/survey';
import { sitesIn } from '../habits/sites';
import { byPath, changesOf, type Progress, type Remark } from '../migrate';
import { parametersIn } from '../nest/routes';
import { type Note, Refusal } from '../problems';
import { ts } from '../source/compiler';
import { type Edit, remove, removeItem } from '../source/edits';
import { openProject, type Request } from '../source/project';
import { isExport, type Reader, readerOf } from '../source/reader';
import { rewriteAll } from '../source/rewrite';
import { calleeOf, callOf, decoratorsOf, nodesIn } from '../source/syntax';
import type { Change } from '../source/write';
import { verifierOf } from '../verify';
import { dependentsOf, missingPackagesOf, unseenUsesOf } from './dependents';

/** What `--finish` would do. */
export interface Finish {
  /** None while anything is in the way. */
  changes: Change[];
  /** How many classes are marked. */
  bridged: number;
  obstacles: Remark[];
}

const BRIDGE_NAMES: Record<string, string> = {
  fromClassValidator: 'fromClassValidator runs a rule of class-validator: write it with valid.check',
  fromClassTransformer: 'fromClassTransformer runs a transform of class-transformer: write it as a function',
  asValidated: 'asValidated holds a class of class-validator: convert that class, and write asClass',
};

const isBridging = (reader: Reader, decorator: Decorator): boolean =>
  isExport(reader, calleeOf(decorator), 'modelith', 'bridged');

/** The `fallback` options of the module. */
function fallbacksIn(found: Survey): Edit[] {
  const literals = sitesIn(found).flatMap(({ role, node }) => {
    const call = role === 'module' ? callOf(node.parent) : undefined;
    return call ? nodesIn(call, ts.isObjectLiteralExpression) : [];
  });
  return literals.flatMap(({ properties }) =>
    properties.filter(({ name }) => name?.getText() === 'fallback').map((each) => removeItem(each, properties)),
  );
}

/** Takes out `@bridged()`, the `@Exclude()` that stood beside it, and the module's fallback. */
function removalsIn(found: Survey): Edit[] {
  const { reader, related } = found;
  const marks = [...related].flatMap((model) => {
    const own = decoratorsOf(model.node).filter((each) => isBridging(reader, each));
    return own.length ? [...own, ...model.marks.map(({ node }) => node)] : [];
  });
  return [...marks.map(remove), ...fallbacksIn(found)];
}

function reasonAgainst(name: string, from: string): string | undefined {
  if (from === 'modelith') {
    return Object.hasOwn(BRIDGE_NAMES, name) ? BRIDGE_NAMES[name] : undefined;
  }
  if (from.startsWith('@nestjs/') && /^(ValidationPipe|ParseArrayPipe|ClassSerializerInterceptor)$/.test(name)) {
    return `${name} calls the two libraries: use ModelithModule or ModelPipe`;
  }
  if (from.startsWith('@nestjs/') && isMappedType(name)) {
    return "Nest's mapped types copy only what is bridged: use partialOf, pickOf, omitOf or mergeOf";
  }
  return undefined;
}

/** The files that import one of the libraries, in any way, for anything that is to stay. */
function importsIn(reader: Reader, isRemoved: (node: Node) => boolean): Note[] {
  const namesLibrary = (node: Node): node is Node => ts.isStringLiteralLike(node) && isLibrary(node.text.split('/')[0]);
  const used = reader.packageUses.filter(({ origin }) => isLibrary(origin.package));
  const isNeeded = (specifier: Node): boolean => {
    const clause = ts.isImportDeclaration(specifier.parent) ? specifier.parent.importClause : undefined;
    const names = clause ? nodesIn(clause, ts.isIdentifier).map(({ text }) => text) : [''];
    const uses = used.filter(
      ({ node }) => node.getSourceFile() === specifier.getSourceFile() && names.includes(node.getText()),
    );
    return names.join() !== 'Exclude' || !uses.length || !uses.every(({ node }) => isRemoved(node));
  };
  return reader.files
    .flatMap((file) => nodesIn(file, namesLibrary).find(isNeeded) ?? [])
    .map((node) => ({ node, text: 'a file imports class-validator or class-transformer' }));
}

/** The classes that would lose fields, or go unchecked, without the two libraries. */
function gapsIn(found: Survey): Note[] {
  const { reader, related } = found;
  const models = [...related].filter((model) => withAncestors(model).some(({ isDone }) => isDone));
  const keepers = models.filter(keepsUndeclared);
  const open = parametersIn(found).filter(({ model }) => model && !models.includes(model));
  const hasFallback = fallbacksIn(found).length > 0;
  return [
    ...keepers
      .filter(({ node }) => decoratorsOf(node).some((each) => isOurs(reader, each)))
      .map(({ node }) => ({ node, text: "a class has undeclared: 'keep': declare all its fields, and take that out" })),
    ...(hasFallback ? open : []).map(({ node }) => ({
      node,
      text: 'a parameter is of a class that only the fallback checks',
    })),
  ];
}

/** Works out whether the bridge can go, and changes nothing. */
export function finish(request: Request, progress: Progress): Finish {
  if (request.paths.length) {
    throw new Refusal('--finish takes no paths: any file may hand a class to class-validator.');
  }
  progress('Reading the project');
  const reader = readerOf(openProject(request));
  const found = survey(reader, (done, total) => progress('Finding classes', done, total));
  const edits = removalsIn(found);
  const isRemoved = (node: Node): boolean =>
    edits.some(({ file, start, end }) => file === node.getSourceFile() && start <= node.getStart() && node.end <= end);
  const uses = reader.packageUses.flatMap(({ node, origin }) => {
    const text = reasonAgainst(origin.name, origin.package);
    return text && !isRemoved(node) ? { node, text } : [];
  });
  const placed = ({ node, text }: Note): Remark => ({ text, place: reader.placeOf(node) });
  const obstacles = [
    ...[...importsIn(reader, isRemoved), ...uses, ...gapsIn(found)].map(placed),
    ...unseenUsesOf(reader, request.folder),
    ...dependentsOf(reader),
    ...missingPackagesOf(reader),
  ];
  const bridged = [...found.related].filter(({ node }) => decoratorsOf(node).some((each) => isBridging(reader, each)));
  const texts = obstacles.length ? new Map() : rewriteAll(edits);
  const errors = verifierOf(reader, (done, total) => progress('Checking types', done, total))(texts, []);
  obstacles.push(
    ...errors.map(({ file, text }) => ({
      ...placed({ node: file, text: 'the result would not compile' }),
      detail: text,
    })),
  );
  const changes = obstacles.length ? [] : changesOf(reader, request.folder, byPath(texts));
  return { changes, bridged: bridged.length, obstacles };
}
