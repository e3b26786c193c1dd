// Each builder compiles the example with the settings that docs/compilers.md gives for its tool.
import { join } from 'node:path';
import { readPage } from '../support/markdown.js';
import { fromRoot } from '../support/paths.js';
import { node, writeFiles } from '../support/system.js';

const { blocks } = readPage('docs/compilers.md');
const tool = (path) => fromRoot('checks/node_modules', path);

function settingsFor(heading, language) {
  const block = blocks.find((each) => each.heading === heading && each.info === language);
  if (!block) {
    throw new Error(`docs/compilers.md has no ${language} block under "${heading}"`);
  }
  return block.code;
}

/** Makes a project of the example, in which `format` says whether the library is reached by import or by require. */
export function writeProject(folder, example, format, otherOptions = {}) {
  const { compilerOptions } = JSON.parse(settingsFor('tsc', 'json'));
  writeFiles(folder, {
    'package.json': { private: true, type: format === 'import' ? 'module' : 'commonjs' },
    'tsconfig.json': {
      compilerOptions: { ...compilerOptions, outDir: 'out', skipLibCheck: false, ...otherOptions },
      include: ['*'],
    },
    'main.ts': example,
  });
}

// esbuild and Vite follow an import statement as an import, whatever the package's type.
function entryFor(folder, example, format) {
  if (format === 'import') {
    return 'main.ts';
  }
  writeFiles(folder, {
    'required.cts': example.replace(/^import (\{[^}]*\}) from ('.*');/gm, 'const $1 = require($2);'),
  });
  return 'required.cts';
}

const tsc = (name) => async (folder) => {
  await node([tool(`${name}/bin/tsc`), '-p', '.'], folder);
  return 'out/main.js';
};

async function swc(folder, _example, format) {
  const { transformFile } = await import('@swc/core');
  writeFiles(folder, { '.swcrc': settingsFor('swc', 'json') });
  const module = { type: format === 'import' ? 'es6' : 'commonjs' };
  const { code } = await transformFile(join(folder, 'main.ts'), { cwd: folder, module });
  writeFiles(folder, { 'out/main.js': code });
  return 'out/main.js';
}

async function babel(folder) {
  const { transformFileAsync } = await import('@babel/core');
  // Babel looks for the plugins from `cwd`.
  const options = { ...JSON.parse(settingsFor('Babel', 'json')), cwd: fromRoot('checks') };
  const { code } = await transformFileAsync(join(folder, 'main.ts'), options);
  writeFiles(folder, { 'out/main.js': code });
  return 'out/main.js';
}

async function esbuild(folder, example, format) {
  const { build } = await import('esbuild');
  const entryPoints = [entryFor(folder, example, format)];
  await build({
    absWorkingDir: folder,
    entryPoints,
    outfile: 'out/main.cjs',
    bundle: true,
    minify: true,
    // With no target, esbuild would leave standard decorators for the runtime.
    target: 'es2022',
    logLevel: 'silent',
  });
  return 'out/main.cjs';
}

async function vite(folder, example, format) {
  const lib = { entry: entryFor(folder, example, format), formats: ['es'] };
  const config = { build: { lib, outDir: 'out', rolldownOptions: { output: { entryFileNames: 'main.mjs' } } } };
  writeFiles(folder, { 'vite.config.mjs': `export default ${JSON.stringify(config)};` });
  await node([tool('vite/bin/vite.js'), 'build'], folder);
  return 'out/main.mjs';
}

async function webpack(folder) {
  const { default: compile } = await import('webpack');
  writeFiles(folder, { 'webpack.config.mjs': settingsFor('webpack', 'js') });
  const { default: documented } = await import(join(folder, 'webpack.config.mjs'));
  const config = {
    ...documented,
    mode: 'production',
    context: folder,
    entry: './main.ts',
    output: { path: join(folder, 'out'), filename: 'main.cjs' },
    resolveLoader: { modules: [tool('')] },
  };
  const stats = await new Promise((resolve, reject) => {
    compile(config, (error, result) => (error ? reject(error) : resolve(result)));
  });
  if (stats.hasErrors() || stats.hasWarnings()) {
    throw new Error(stats.toString('errors-warnings'));
  }
  return 'out/main.cjs';
}

const TSC = { 'tsc 5': tsc('typescript5'), 'tsc 6': tsc('typescript'), 'tsc 7': tsc('typescript7') };

/** By name, the functions that build a project and resolve to the path of the script that they wrote. */
export const BUILDERS = { ...TSC, swc, esbuild, Vite: vite, webpack };

/** The same for a project with standard decorators. */
export const STANDARD_BUILDERS = { ...TSC, esbuild, Babel: babel };
