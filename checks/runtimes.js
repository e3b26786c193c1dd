// Runs the packed library's main calls on each runtime that the manual names, as that runtime's users would.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { install } from './installs/consumers.js';
import { installRuntimes } from './runtimes/binaries.js';
import { EXPECTED } from './runtimes/expected.js';
import { packLibrary } from './support/pack.js';
import { fromRoot } from './support/paths.js';
import { node, run, scratchFolder, writeFiles } from './support/system.js';
import { check, finish } from './support/tally.js';

const TIMEOUT_MS = 60_000;
const decorators = { experimentalDecorators: true, emitDecoratorMetadata: true };
const calls = readFileSync(fromRoot('checks/runtimes/calls.ts'), 'utf8');
const binaries = installRuntimes();
const folder = scratchFolder('runtimes');

// Neither Bun nor Deno may look for updates, report a crash, or write outside the folder.
Object.assign(process.env, {
  DO_NOT_TRACK: '1',
  BUN_RUNTIME_TRANSPILER_CACHE_PATH: '0',
  DENO_NO_UPDATE_CHECK: '1',
  DENO_DIR: `${folder}/deno-cache`,
});

// `workerd test` calls the worker's `test` handler, under the rules of a request and with no socket.
const WORKERD_CONFIG = `
  using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (services = [(
    name = "main",
    worker = (modules = [(name = "worker.js", esModule = embed "worker.js")], compatibilityDate = "2026-01-01"),
  )]);
`;

async function prepare() {
  await install(folder, await packLibrary());
  const compilerOptions = { ...decorators, target: 'ES2022', module: 'NodeNext', strict: true, outDir: 'out' };
  writeFiles(folder, {
    'tsconfig.json': { compilerOptions, include: ['main.*'] },
    'deno.json': { compilerOptions: decorators, nodeModulesDir: 'manual' },
    'main.mts': `${calls}\nprintResults();`,
    'main.cts': `${calls}\nprintResults();`,
    'worker.ts': `${calls}\nexport default { test: printResults };`,
    'config.capnp': WORKERD_CONFIG,
  });
  await node([fromRoot('node_modules/typescript/bin/tsc'), '-p', '.'], folder);
}

async function checkRun(name, way, parameters, { canGenerateCode = true, before } = {}) {
  await check(`${name}, ${way}`, async () => {
    await before?.();
    const printed = await run(binaries[name], parameters, folder, TIMEOUT_MS);
    assert.deepEqual(JSON.parse(printed), { canGenerateCode, runs: [EXPECTED, EXPECTED, EXPECTED] });
    const [version] = (await run(binaries[name], ['--version'], folder)).split('\n');
    console.log(`${name} (${version}), ${way}`);
  });
}

function checkWorker(conditions) {
  const output = { outfile: 'worker.js', bundle: true, format: 'esm', platform: 'neutral', mainFields: ['main'] };
  const before = () => build({ ...output, absWorkingDir: folder, entryPoints: ['worker.ts'], conditions });
  const way = `bundled under the conditions ${conditions.join(', ')}`;
  return checkRun('workerd', way, ['test', 'config.capnp'], { canGenerateCode: false, before });
}

if (await check('the tarball installs, and the calls compile', prepare)) {
  for (const name of ['node20', 'node24', 'node26']) {
    await checkRun(name, 'by import', ['out/main.mjs']);
    await checkRun(name, 'by require', ['out/main.cjs']);
  }
  await checkRun('bun', 'from TypeScript', ['run', '--no-install', 'main.mts']);
  await checkRun('deno', 'from TypeScript, with no permissions', ['run', '--cached-only', '--no-prompt', 'main.mts']);
  // Wrangler's conditions, and those of a bundler that does not count a worker as a browser.
  await checkWorker(['workerd', 'worker', 'browser']);
  await checkWorker(['workerd', 'worker']);
}
finish();
