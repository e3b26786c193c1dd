// Checks that the imports of src/ point one way, and keep to the engine's boundary. Type-only imports count like any other.
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import ts from 'typescript';
import { fromRoot, manifest, separateEntries } from './support/paths.js';
import { check, expectNone, finish } from './support/tally.js';

const OPERATIONS = 'plan fields generate validate load text loading dump composites union json equals clone';
const WRITTEN_FORMS = 'stored literal binary json-schema';
const ENGINE_FLOORS = [
  ...['errors', 'config', 'run', 'metadata', 'compile', 'schema'],
  ...`${OPERATIONS} ${WRITTEN_FORMS}`.split(' ').map((name) => `operations/${name}`),
  'index.ts',
  'layers.ts',
];
// These see the engine only through its small index.
const ADAPTERS = ['nest', 'angular'];

// A part may import from its own layer and from those before it.
const LAYERS = [
  ['support', 'printer'],
  ...ENGINE_FLOORS.map((floor) => [`engine/${floor}`]),
  ['lenient'],
  ['api', 'as', 'valid', 'make', 'mapped', 'utils'],
  ['index.ts', 'mini', 'model', 'app', 'nest', 'angular', 'formats', 'locales', 'class-validator', 'migrate', 'eslint'],
];
// Each of these brings packages that its users alone should pay for.
const STANDALONE = ['nest', 'angular', 'formats', 'class-validator', 'migrate', 'eslint'];
const WITH_BUILT_INS = ['nest', 'migrate', 'eslint'];
const ENTRIES = ['index.ts', ...separateEntries.map((name) => `${name}/index.ts`)];

// The folders that may import a package, by its name or scope. Any folder may import the other dependencies.
const USERS_OF_PACKAGE = {
  '@nestjs': ['nest'],
  '@angular': ['angular'],
  busboy: ['nest'],
  rxjs: ['nest', 'angular'],
  typescript: ['migrate', 'printer', 'eslint'],
  '@typescript-eslint': ['eslint'],
  validator: ['formats'],
  'class-validator': ['class-validator'],
  'class-transformer': ['class-validator'],
};

const folderOf = (file) => file.split('/')[0];
const isInEngine = (file) => folderOf(file) === 'engine';
const partOf = (file) => /^(engine\/(operations\/)?)?[^/]+/.exec(file)[0];
const layerOf = (file) => LAYERS.findIndex((parts) => parts.includes(partOf(file)));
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

function mayUsePackage({ from, name }) {
  const users = USERS_OF_PACKAGE[name.split('/')[0]];
  if (!users) {
    return packageOf(name) in manifest.dependencies;
  }
  const isDeclared = packageOf(name) in { ...manifest.dependencies, ...manifest.peerDependencies };
  return isDeclared && users.includes(folderOf(from));
}

const imports = files.flatMap(importsOf);
const internal = imports.filter(({ to }) => to);
const external = imports.filter(({ isRelative }) => !isRelative);
const builtIns = external.filter(({ name }) => isBuiltin(name) || name === 'node');
const packages = external.filter((each) => !builtIns.includes(each));
const betweenFolders = internal.filter(({ from, to }) => folderOf(from) !== folderOf(to));
const forbid = (title, among, isWrong) =>
  check(title, () => expectNone(among.filter(isWrong).map(({ from, name }) => `src/${from} imports ${name}`)));

await check('every file is in a layer', () => expectNone(files.filter((file) => layerOf(file) < 0)));
await forbid('every relative import names a file of src/', imports, ({ isRelative, to }) => isRelative && !to);
await forbid(
  'the engine is reached only through its two indexes',
  betweenFolders,
  ({ to }) => isInEngine(to) && to !== 'engine/index.ts' && to !== 'engine/layers.ts',
);
await forbid(
  `${ADAPTERS.join(' and ')} keep to the small index`,
  betweenFolders,
  ({ from, to }) => ADAPTERS.includes(folderOf(from)) && (to === 'engine/layers.ts' || folderOf(to) === 'lenient'),
);
await forbid('no import points to a later layer', internal, ({ from, to }) => layerOf(to) > layerOf(from));
await forbid(
  'nothing imports an entry',
  imports,
  ({ name, to }) => ENTRIES.includes(to) || packageOf(name) === manifest.name,
);
await forbid(`no other folder imports from ${STANDALONE.join(', ')}`, betweenFolders, ({ to }) =>
  STANDALONE.includes(folderOf(to)),
);
await forbid(
  `only ${WITH_BUILT_INS.join(' and ')} import Node's built-ins`,
  builtIns,
  ({ from }) => !WITH_BUILT_INS.includes(folderOf(from)),
);
await forbid('each package is in package.json, and is for that folder', packages, (each) => !mayUsePackage(each));
// Its root is one object that holds every check, from which a bundler can drop nothing.
await forbid(
  'validator is imported file by file',
  packages,
  ({ name }) => packageOf(name) === 'validator' && !/^validator\/(es\/)?lib\/\w/.test(name),
);
await check('no files form a cycle', () => expectNone(cyclesIn(internal)));
await check('no folders form a cycle', () =>
  expectNone(cyclesIn(betweenFolders.map(({ from, to }) => ({ from: folderOf(from), to: folderOf(to) })))),
);
finish();
