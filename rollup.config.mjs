import { relative } from 'node:path';
import { existsSync, rmSync } from 'node:fs';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const input = Object.fromEntries(
  [
    ['index', 'src/index.ts'],
    ...['model', 'app', 'nest', 'angular', 'mini', 'valid', 'formats', 'locales', 'class-validator', 'eslint'].map(
      (name) => [name, `src/${name}/index.ts`],
    ),
  ].filter(([, path]) => existsSync(path)),
);

const external = (id) => /^[@a-z]/.test(id) && !id.startsWith('src/') && !/^[a-z]:[\\/]/i.test(id);

const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared/[name]-[hash].${extension}`,
  generatedCode: 'es2015',
  hoistTransitiveImports: false,
  // jest refuses `import()` in CommonJS, and users' tests run this code.
  dynamicImportInCjs: false,
});

// The engine and the root entry are one file, since each file costs Node time at start-up. A file's imports run before
// its code, so what must run before `reflect-metadata` needs a file of its own.
function chunkOf(id) {
  if (id.endsWith('angular-version.ts')) {
    return 'angular-version';
  }
  if (id.endsWith('reflect-before.ts')) {
    return 'reflect-before';
  }
  return /^(support|engine|lenient|api|as|mini|valid|make|mapped|utils)\b/.test(relative('src', id))
    ? 'core'
    : undefined;
}

const forNode = (format, extension) => ({ ...output(format, extension), manualChunks: chunkOf });

// Lets a bundler drop the rules and types that a program does not use.
const pureFactories = {
  name: 'pure-factories',
  transform: (code) =>
    code.replace(/^(export const \w+ = )(?=factory\(|plainFormat\(|storable\()/gm, '$1/* @__PURE__ */ '),
};

// `browser` in package.json puts this file in the place of another. A page then holds the generators only if it calls
// `configure`.
const browserFiles = {
  name: 'browser-files',
  generateBundle() {
    const source = 'export const BUILT_IN_GENERATORS = undefined;\n';
    this.emitFile({ type: 'asset', fileName: 'modules/engine/operations/generate/no-generators.js', source });
  },
};

// Node starts faster from a few files. Bundlers drop more from many: whole modules, and the rules that go unused.
const forBundlers = {
  ...output('es', 'js'),
  entryFileNames: ({ name }) => `modules/${name in input && name !== 'index' ? `${name}/index` : name}.js`,
  preserveModules: true,
  preserveModulesRoot: 'src',
  plugins: [browserFiles],
};

// The declaration bundler recognises a namespace such as `valid` only in the form that rollup writes for ES5.
const declarations = (extension) => ({ ...output('es', extension), generatedCode: 'es5' });

// For each member of a namespace it declares a stand-in, `index_min`, which has no JSDoc for an editor to show.
// A namespace can export the member itself.
const directMembers = {
  name: 'direct-members',
  renderChunk(code) {
    const pairs = [...code.matchAll(/([\w$]+_([\w$]+)) as \2\b/g)];
    const standIns = new Set(pairs.map(([, standIn]) => standIn));
    return code
      .replace(/^(?:declare const|type) ([\w$]+).*;\n/gm, (line, name) => (standIns.has(name) ? '' : line))
      .replace(/([\w$]+) as ([\w$]+)/g, (pair, name, member) => (standIns.has(name) ? member : pair));
  },
};

// `require` gives the lint plugin itself, as ESLint's users expect, and its declaration has to say so.
const pluginAsModule = {
  name: 'plugin-as-module',
  renderChunk: (code, { fileName }) =>
    fileName === 'eslint.d.cts' ? code.replace(/export \{ (\w+) as default \};/, 'export = $1;') : null,
};

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input,
    external,
    // Otherwise each module that reaches an index would import all that is behind it, only for its effects.
    treeshake: { moduleSideEffects: (id, isExternal) => isExternal || id.endsWith('angular-version.ts') },
    output: [forNode('es', 'js'), forNode('cjs', 'cjs'), forBundlers],
    plugins: [typescript({ noEmit: false, outDir: 'dist' }), pureFactories],
  },
  {
    input,
    external,
    output: [declarations('d.ts'), declarations('d.cts')],
    plugins: [dts(), directMembers, pluginAsModule],
  },
  // The command shares no code with the library, and has no exports.
  {
    input: { migrate: 'src/migrate/bin.ts' },
    external,
    output: { ...output('es', 'js'), banner: '#!/usr/bin/env node' },
    // The first build has checked the types of all of src/.
    plugins: [typescript({ noEmit: false, noCheck: true, outDir: 'dist' })],
  },
];
