// ModelithModule takes the place of the global pipe only where that is plain. A bridged class works without it.
import { dirname } from 'node:path';
import type { Expression, Node, ObjectLiteralExpression } from 'typescript';
import { type Survey, survey } from '../classes/survey';
import { excludesAll } from '../fields/exposure';
import { type Site, sitesIn } from '../habits/sites';
import { attempt, Doubt, doubt } from '../problems';
import { ts } from '../source/compiler';
import type { Edit } from '../source/edits';
import { installedFolderOf, manifestIn } from '../source/files';
import { allowOnly, type Reader, readerOf } from '../source/reader';
import { rewriteAll } from '../source/rewrite';
import { nodesIn } from '../source/syntax';
import { verifierOf } from '../verify';
import { type Global, globalOf, metadataOf } from './globals';
import { install, type Replaced } from './install';
import { moduleOptionsFor } from './pipe-options';
import { isMisdocumented, parametersIn, routesIn } from './routes';

const OLDEST_NEST = 11;

const BEYOND_HTTP = /^@nestjs\/(graphql|microservices|websockets)$/;

/** The module's new texts and what it changes, or no texts and the reason. */
export interface Swap {
  texts: Map<string, string>;
  text: string;
  place: string;
}

/** A use of a class, with its `new`. */
export const withNew = (node: Node): Expression =>
  (ts.isNewExpression(node.parent) && node.parent.expression === node ? node.parent : node) as Expression;

const isNamed = (reader: Reader, { node }: Site, name: string): boolean => {
  const origin = reader.originOf(node);
  return origin?.package === '@nestjs/common' && origin.name === name;
};

function assertRunnable(reader: Reader, pipe: Node): void {
  const folder = installedFolderOf('@nestjs/common', dirname(pipe.getSourceFile().fileName));
  if (!(parseInt(folder && manifestIn(folder)?.version) >= OLDEST_NEST)) {
    doubt(pipe, `it needs Nest ${OLDEST_NEST} or later to be installed`);
  }
  const other = reader.packageUses.find(({ origin }) => BEYOND_HTTP.test(origin.package));
  if (other) {
    doubt(other.node, `the app also uses ${other.origin.package}, whose errors and replies would change`);
  }
}

function globalPipes(reader: Reader, sites: Site[]): Global[] {
  const pipes = sites.filter((site) => site.role === 'pipe' && !isNamed(reader, site, 'ParseArrayPipe'));
  return pipes.map((site) => {
    const use = withNew(site.node);
    const global = isNamed(reader, site, 'ValidationPipe') ? globalOf(reader, use, 'useGlobalPipes') : undefined;
    moduleOptionsFor(reader, use);
    return global ?? doubt(use, 'a validating pipe is extended, or is not global');
  });
}

/** The global serializers. One on a route would run before the module, and hand it data to write a second time. */
function globalSerializers(reader: Reader, sites: Site[]): Global[] {
  return sites.flatMap((site) => {
    const use = withNew(site.node);
    if (site.role !== 'write' || reader.originOf(site.node)?.package === 'class-transformer') {
      return [];
    }
    if (!site.options || ts.isExpressionWithTypeArguments(use.parent)) {
      doubt(use, 'a serializer is extended, or has options that are only known at run time');
    }
    if (isNamed(reader, site, 'SerializeOptions')) {
      allowOnly(site.options, ['groups', 'type']);
      return [];
    }
    allowOnly(site.options, []);
    const global = globalOf(reader, use, 'useGlobalInterceptors');
    return global ?? doubt(use, 'a ClassSerializerInterceptor is not global');
  });
}

/** The modules that a module imports, at any depth. */
function importedBy(reader: Reader, root: ObjectLiteralExpression): ObjectLiteralExpression[] {
  const found = new Set([root]);
  for (const metadata of found) {
    const inner = nodesIn(metadata, ts.isIdentifier).flatMap(
      (name) => metadataOf(reader, reader.declarationOf(name)) ?? [],
    );
    inner.forEach((each) => found.add(each));
  }
  return [...found].slice(1);
}

/** What the module replaces in each root. A test that imports such a root has that one's. */
function rootsOf(reader: Reader, pipes: Global[], serializers: Global[]): [ObjectLiteralExpression, Replaced][] {
  const textOf = ({ use }: Global): string => use.getText().replace(/[\s,]/g, '');
  const other = pipes.find((pipe) => textOf(pipe) !== textOf(pipes[0]));
  if (other) {
    doubt(other.use, 'the project has global pipes that differ');
  }
  const modules = [...new Set([...pipes, ...serializers].flatMap((global) => global.modules))];
  const isServed = (root: ObjectLiteralExpression): boolean =>
    importedBy(reader, root).some((each) => modules.includes(each));
  const within = (globals: Global[], root: ObjectLiteralExpression): Global | undefined =>
    globals.find((global) => global.modules.includes(root));
  return modules.flatMap((root): [ObjectLiteralExpression, Replaced][] => {
    const pipe = within(pipes, root);
    if (isServed(root) && !ts.findAncestor(root, ts.isDecorator)) {
      return [];
    }
    if (!pipe || isServed(root)) {
      doubt(root, 'the global pipe and the global interceptor are set up in different modules');
    }
    return [[root, { pipe, serializer: within(serializers, root) }]];
  });
}

/** Gives up where the module would check a route less than the pipe did, or would write its response otherwise. */
function assertRoutesFit(found: Survey, pipe: Global): void {
  const { reader, related } = found;
  const isParser = (each: Expression): boolean =>
    /^Parse\w+Pipe$/.test(reader.originOf(ts.isNewExpression(each) ? each.expression : each)?.name ?? '');
  const isConverted = (node: Node): boolean =>
    !!(
      reader.checker.getTypeAtLocation(node).getNonNullableType().flags &
      (ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike)
    );
  const piped = parametersIn(found).find(({ node, model, pipes }) =>
    model ? pipes.length : pipes.length && !pipes.some(isParser) && isConverted(node),
  );
  if (piped) {
    doubt(piped.node, 'a parameter has a pipe of its own, and the module would leave it to that pipe alone');
  }
  const route = routesIn(found).find((each) => isMisdocumented(found, each));
  if (route) {
    doubt(
      route.node.name,
      'a route is documented as a class that it is not seen to return, and would be written as that',
    );
  }
  const closed = [...related].find((model) => model.isDone && excludesAll(model));
  if (closed && moduleOptionsFor(reader, pipe.use).unknown === "'keep'") {
    doubt(closed.node, 'the pipe keeps unknown keys, and a class with @Exclude does not');
  }
}

function editsFor(reader: Reader, sites: Site[]): { edits: Edit[]; roots: ObjectLiteralExpression[]; pipe: Global } {
  const pipes = globalPipes(reader, sites);
  assertRunnable(reader, pipes[0].use);
  const serializers = globalSerializers(reader, sites);
  const roots = rootsOf(reader, pipes, serializers);
  const removals = [...pipes, ...serializers].flatMap(({ removal }) => removal);
  const edits = [...removals, ...roots.map(([root, replaced]) => install(reader, root, replaced))];
  return { edits, roots: roots.map(([root]) => root), pipe: pipes[0] };
}

function swapIn(found: Survey): Swap {
  const { reader } = found;
  const { edits, roots, pipe } = editsFor(reader, sitesIn(found));
  assertRoutesFit(found, pipe);
  const texts = rewriteAll(edits);
  const [error] = verifierOf(reader)(texts, []);
  if (error) {
    doubt(error.file, `the result would not compile: ${error.text}`);
  }
  return {
    texts: new Map([...texts].map(([file, text]) => [file.fileName, text])),
    text: 'Handlers get instances, and responses and OpenAPI follow the declarations.',
    place: reader.placeOf(roots[0]),
  };
}

/** Where a project stands with the module, before its classes are converted. */
export interface Prospect {
  /** It is there, or nothing is yet known against it. */
  isExpected: boolean;
  /** Installs it in the project as these texts leave it, or says why not. Undefined if there is no use for it. */
  swap(texts: Map<string, string>): Swap | undefined;
}

/** Looks at a project's pipes. Most reasons show without reading the converted project, which takes as long again. */
export function prospectOf(before: Survey): Prospect {
  const { reader, related } = before;
  const sites = sitesIn(before);
  const isThere = sites.some(({ role }) => role === 'module');
  if (isThere || !sites.some((site) => site.role === 'pipe' && !isNamed(reader, site, 'ParseArrayPipe'))) {
    return { isExpected: isThere, swap: () => undefined };
  }
  const early = attempt(() => editsFor(reader, sites));
  return {
    isExpected: !(early instanceof Doubt),
    swap(texts) {
      if (!texts.size && ![...related].some(({ isDone }) => isDone)) {
        return undefined;
      }
      const result = early instanceof Doubt ? early : attempt(() => swapIn(survey(readerOf(reader.after(texts)))));
      return result instanceof Doubt
        ? { texts: new Map(), text: result.message, place: reader.placeOf(result.node) }
        : result;
    },
  };
}
