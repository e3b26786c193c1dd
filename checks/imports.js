// Checks that the imports of src/ point one way. Type-only imports count like any other.
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import ts from 'typescript';
import { fromRoot, manifest, subEntries } from './support/paths.js';
import { check, expectNone, finish } from './support/tally.js';

// A folder may import from its own layer and from those before it.
const LAYERS = [
  ['support'],
  ['errors'],
  ['metadata'],
  ['compile', 'schema'],
  ['operations'],
  ['api', 'valid', 'make', 'as', 'schemas', 'engine'],
  subEntries,
];
const ADAPTERS = ['nest', 'angular'];
const ENTRIES = ['index.ts', ...subEntries.map((name) => `${name}/index.ts`)];

const folderOf = (file) => file.split('/')[0];
const layerOf = (file) =>
  file === 'index.ts' ? LAYERS.length - 2 : LAYERS.findIndex((names) => names.includes(folderOf(file)));
const packageOf = (name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0];

const files = readdirSync(fromRoot('src'), { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => name.replaceAll('\\', '/'));

function importsOf(from) {
  const { importedFiles, typeReferenceDirectives } = ts.preProcessFile(
    readFileSync(fromRoot('src', from), 'utf8'),
    true,
    true,
  );
  return [...importedFiles, ...typeReferenceDirectives].map(({ fileName: name }) => {
    const path = posix.join(posix.dirname(from), name).replace(/\.[jt]s$/, '');
    const isRelative = name.startsWith('.');
    const to = isRelative
      ? [`${path}.ts`, posix.join(path, 'index.ts')].find((file) => files.includes(file))
      : undefined;
    return { from, name, isRelative, to };
  });
}

/** One cycle for each edge that closes one. */
function cyclesIn(edges) {
  const cycles = new Set();
  const visited = new Set();
  function visit(node, trail) {
    if (trail.includes(node)) {
      cycles.add([...trail.slice(trail.indexOf(node)), node].join(' -> '));
    }
    if (visited.has(node)) {
      return;
    }
    visited.add(node);
    for (const { from, to } of edges) {
      if (from === node) {
        visit(to, [...trail, node]);
      }
    }
  }
  for (const { from } of edges) {
    visit(from, []);
  }
  return [...cycles];
}

const imports = files.flatMap(importsOf);
const internal = imports.filter(({ to }) => to);
const external = imports.filter(({ isRelative }) => !isRelative);
const betweenFolders = internal.filter(({ from, to }) => folderOf(from) !== folderOf(to));
const forbid = (title, among, isWrong) =>
  check(title, () => expectNone(among.filter(isWrong).map(({ from, name }) => `src/${from} imports ${name}`)));

await check('every file is in a layer', () => expectNone(files.filter((file) => layerOf(file) < 0)));
await forbid('every relative import names a file of src/', imports, ({ isRelative, to }) => isRelative && !to);
await forbid('no import points to a later layer', internal, ({ from, to }) => layerOf(to) > layerOf(from));
await forbid(
  'nothing imports an entry',
  imports,
  ({ name, to }) => ENTRIES.includes(to) || packageOf(name) === manifest.name,
);
await forbid('nothing imports a framework adapter', betweenFolders, ({ to }) => ADAPTERS.includes(folderOf(to)));
await forbid('nothing imports a Node built-in', external, ({ name }) => isBuiltin(name) || name === 'node');
await forbid('packages are dependencies, or peers in an adapter', external, ({ from, name }) => {
  const peers = ADAPTERS.includes(folderOf(from)) ? manifest.peerDependencies : {};
  return !(packageOf(name) in { ...manifest.dependencies, ...peers });
});
await check('no files form a cycle', () => expectNone(cyclesIn(internal)));
await check('no folders form a cycle', () =>
  expectNone(cyclesIn(betweenFolders.map(({ from, to }) => ({ from: folderOf(from), to: folderOf(to) })))),
);
finish();
