import type { Expression, Node, ObjectLiteralExpression } from 'typescript';
import type { Model } from '../classes/model';
import { mayUseLibraries } from '../classes/packages';
import { attempt, Doubt, doubt, type Note } from '../problems';
import { ts } from '../source/compiler';
import { type Edit, remove, removeItem } from '../source/edits';
import { allowOnly, optionsIn, type Reader } from '../source/reader';
import { callOf, nodesIn } from '../source/syntax';
import { type Global, globalOf, installedModules, metadataOf } from './globals';
import { install, type Replaced } from './install';
import { type PipeSettings, pipeSettingsOf, TRANSFORMER_OPTIONS } from './pipe-options';
import { findRoutePipes, pipesInFront } from './route-pipes';
import { findRoutes, nestNameOf, type Parameter } from './routes';
import { addSite, keep, type Scene, shapingIn } from './site';

/** What was found of Nest. */
export interface NestSetup {
  /** The classes of route parameters. */
  routed: Model[];
  /** A global pipe is there, or should be, and was not swapped. */
  needsManualSwap: boolean;
}

/** The uses of one of Nest's classes, with their `new`. */
const usesOfNest = (reader: Reader, name: string): Expression[] =>
  reader.packageUses
    .filter(({ origin }) => origin.package === '@nestjs/common' && origin.name === name)
    .map(
      ({ node }) =>
        (ts.isNewExpression(node.parent) && node.parent.expression === node ? node.parent : node) as Expression,
    );

/** The uses of other packages' classes that are likely to be built on one of Nest's. */
const lookalikes = (reader: Reader, pattern: RegExp): Node[] =>
  reader.packageUses
    .filter(({ node, origin }) => pattern.test(origin.name) && mayUseLibraries(origin.package, node))
    .map(({ node }) => node);

/** An option such as `excludeExtraneousValues` hides fields of any class that is written. */
function checkSerializing(scene: Scene, node: Node, options: Expression | undefined, known: string[]): void {
  const written = [...scene.candidates].filter((model) => model.usage.isWritten || model.shapesOutput);
  const result = attempt(() => allowOnly(optionsIn(scene.reader, options), [...TRANSFORMER_OPTIONS, ...known]));
  if (result instanceof Doubt) {
    keep(scene, node, written, `it may be a response, and for the serializer ${result.message}`);
  }
}

/** Takes a serializer off a route. The module, or its fallback, writes every route's responses. */
function removalFromRoute(reader: Reader, use: Expression): Edit | undefined {
  const call = use.parent;
  const isListed = ts.isCallExpression(call) && ts.isDecorator(call.parent);
  const isAlone = isListed && nestNameOf(reader, call.parent) === 'UseInterceptors' && call.arguments[0] === use;
  if (!isAlone || ts.isNewExpression(use)) {
    return undefined;
  }
  return call.arguments.length > 1 ? removeItem(use, call.arguments) : remove(call.parent);
}

/** Sorts the serializers into global ones and those on routes. One that must stay keeps the classes that it shapes. */
function findSerializers(scene: Scene, uses: Expression[]): { globals: Global[]; onRoutes: Edit[] } {
  const { reader, candidates } = scene;
  const found = { globals: [] as Global[], onRoutes: [] as Edit[] };
  for (const use of uses) {
    const options = ts.isNewExpression(use) ? use.arguments?.[1] : undefined;
    checkSerializing(scene, use, options, []);
    const removal = removalFromRoute(reader, use);
    const global = removal || options ? undefined : attempt(() => globalOf(reader, use, 'useGlobalInterceptors'));
    if (removal) {
      found.onRoutes.push(removal);
    } else if (global && !(global instanceof Doubt)) {
      found.globals.push(global);
    } else {
      const why = global?.message ?? 'it is used in a way that this command does not follow';
      keep(scene, use, shapingIn(candidates), `a ClassSerializerInterceptor has to stay, since ${why}`);
    }
  }
  for (const node of lookalikes(reader, /Serializ\w*Interceptor/)) {
    keep(scene, node, shapingIn(candidates), `${node.getText()} may write it with class-transformer`);
  }
  for (const call of usesOfNest(reader, 'SerializeOptions').flatMap((use) => callOf(use) ?? [])) {
    checkSerializing(scene, call, call.arguments[0], ['groups', 'type']);
  }
  return found;
}

/** The module that each root gets. A test that imports such a root has that one. */
function replacedIn(reader: Reader, pipes: Global[], serializers: Global[]): Map<ObjectLiteralExpression, Replaced> {
  const roots = new Map<ObjectLiteralExpression, Replaced>();
  for (const [role, globals] of [
    ['pipe', pipes],
    ['serializer', serializers],
  ] as const) {
    for (const global of globals) {
      for (const root of global.modules) {
        const other = roots.get(root)?.[role];
        if (other && other.use.getText() !== global.use.getText()) {
          doubt(global.use, 'one module has two global pipes');
        }
        roots.set(root, { ...roots.get(root), [role]: global });
      }
    }
  }
  const served = (metadata: Node | undefined, seen: Node[] = []): boolean => {
    const modules = metadata && !seen.includes(metadata) ? nodesIn(metadata, ts.isIdentifier) : [];
    return modules
      .map((name) => metadataOf(reader, reader.declarationOf(name)))
      .some((inner) => inner && inner !== metadata && (roots.has(inner) || served(inner, [...seen, metadata!])));
  };
  for (const root of [...roots.keys()].filter((each) => served(each))) {
    if (ts.findAncestor(root, ts.isDecorator)) {
      doubt(root, 'the global pipe and the global interceptor are set up in different modules');
    }
    roots.delete(root);
  }
  return roots;
}

function notesOn(node: Node, settings: PipeSettings[]): Note[] {
  const texts = [
    'ModelithModule now checks requests, and writes each response as its declared type: one that does not fit is a 500',
    ...(settings.some((each) => !each.transforms) ? ['handlers now get instances, as under transform: true'] : []),
  ];
  return texts.map((text) => ({ node, text }));
}

/** Swaps the global pipe and serializer for the module. */
function swapGlobals(
  scene: Scene,
  parameters: Parameter[],
  pipes: Global[],
  found: ReturnType<typeof findSerializers>,
): void {
  const { reader, candidates } = scene;
  const all = [...pipes, ...found.globals];
  const shaping = shapingIn(candidates);
  const isInstalled = installedModules(reader).length > 0;
  const served = [...parameters.flatMap(({ model }) => (pipes.length && model) || []), ...shaping];
  const hasStranger = parameters.some(({ model, isForeign }) => isForeign || (model && !candidates.has(model)));
  if (found.onRoutes.length) {
    addSite(scene, found.onRoutes[0].file, shaping, () =>
      all.length || isInstalled
        ? { edits: () => found.onRoutes }
        : doubt(shaping[0].node, 'a route has a ClassSerializerInterceptor, and no ModelithModule would replace it'),
    );
  }
  if (!all.length) {
    return;
  }
  addSite(scene, all[0].use, served, () => {
    const roots = [...replacedIn(reader, pipes, found.globals)];
    if (isInstalled && roots.length) {
      doubt(roots[0][1].pipe?.use ?? roots[0][1].serializer!.use, 'it should be the fallback of ModelithModule');
    }
    const installs = (hasFallback: boolean): Edit[] =>
      roots.map(([root, replaced]) => install(reader, root, replaced, hasFallback));
    const [withFallback, alone] = [installs(true), installs(false)];
    const settings = pipes.map(({ use }) => pipeSettingsOf(reader, use));
    const isRejecting = installedModules(reader).every((call) => /unknown:\s*['"]reject/.test(call.getText()));
    if (settings.some(({ rejectsUnknown }) => rejectsUnknown) && !isRejecting) {
      doubt(all[0].use, "the fallback has forbidNonWhitelisted, and ModelithModule lacks unknown: 'reject'");
    }
    return {
      isShared: true,
      notes: isInstalled ? [] : notesOn(roots[0]?.[0] ?? all[0].use, settings),
      edits: (moves) => [
        ...all.flatMap(({ removal }) => removal),
        ...(hasStranger || ![...candidates].every(moves) ? withFallback : alone),
        ...(pipes.length ? pipesInFront(scene, parameters, moves) : []),
      ],
    };
  });
}

/** Finds the routes, pipes and interceptors of a Nest application. */
export function findNest(scene: Scene): NestSetup {
  const { reader } = scene;
  const serializers = usesOfNest(reader, 'ClassSerializerInterceptor');
  const parameters = findRoutes(scene, serializers.length > 0);
  const routed = parameters.flatMap(({ model }) => model ?? []);
  const unswapped: Doubt[] = lookalikes(reader, /Validat\w*Pipe/).map(
    (node) => new Doubt(node, `${node.getText()} is a pipe of another package`),
  );
  const pipes: Global[] = [];
  const settings: PipeSettings[] = [];
  const others: Expression[] = [];
  for (const use of usesOfNest(reader, 'ValidationPipe')) {
    const global = attempt(() => globalOf(reader, use, 'useGlobalPipes'));
    const read = global && !(global instanceof Doubt) ? attempt(() => pipeSettingsOf(reader, use)) : global;
    if (read instanceof Doubt) {
      unswapped.push(read);
    } else if (read) {
      pipes.push(global as Global);
      settings.push(read);
    } else {
      others.push(use);
    }
  }
  if (!settings.length && installedModules(reader).length) {
    settings.push({ isImplicit: false, rejectsUnknown: false, transforms: true, members: () => ({}) });
  }
  const start = scene.sites.length;
  const seen = findRoutePipes(scene, parameters, settings);
  const isOnRoute = (use: Node): boolean =>
    ts.isDecorator(use.parent.parent) && !!nestNameOf(reader, use.parent.parent);
  for (const use of others.filter((each) => !seen.has(each) && !isOnRoute(each))) {
    unswapped.push(new Doubt(use, 'it is extended, or used in a way that this command does not follow'));
  }
  // These go first, since they are the better reason.
  const classes = routed.filter((model) => scene.candidates.has(model));
  const blocks = unswapped.map(({ node, message }) => ({
    node,
    classes,
    doubt: new Doubt(node, `the ValidationPipe of its route cannot be swapped, since ${message}`),
  }));
  scene.sites.splice(start, 0, ...blocks);
  const found = findSerializers(scene, serializers);
  if (unswapped.length) {
    // The module would refuse to start beside a ValidationPipe that is not its fallback.
    const shaping = serializers.length ? shapingIn(scene.candidates) : [];
    keep(scene, unswapped[0].node, shaping, 'its serializer stays for as long as the ValidationPipe does');
  } else {
    swapGlobals(scene, parameters, pipes, found);
  }
  const isStuck = scene.sites.slice(start).some((site) => site.doubt && pipes.some(({ use }) => use === site.node));
  const lacksPipe = !settings.length && !seen.size;
  return { routed, needsManualSwap: classes.length > 0 && (unswapped.length > 0 || isStuck || lacksPipe) };
}
