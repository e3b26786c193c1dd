// Installs, builds and compiles whatever a run needs and does not have.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { CONTENDERS } from '../catalog/contenders.js';
import { benchPath, builtPath, otherModelsFile, rootPath } from '../paths.js';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const run = (command, cwd) => execSync(command, { cwd, stdio: ['ignore', process.stderr, process.stderr] });

/** The installed version of one of the benchmark's packages, if any. */
export function installedVersion(name) {
  const manifest = benchPath(`node_modules/${name}/package.json`);
  return existsSync(manifest) ? readJson(manifest).version : undefined;
}

/** Installs the peers unless each is there at its pinned version. */
export function installPeers() {
  const { dependencies } = readJson(benchPath('package.json'));
  if (Object.entries(dependencies).every(([name, version]) => installedVersion(name) === version)) {
    return;
  }
  run('npm ci --ignore-scripts --no-audit --no-fund', benchPath('.'));
}

/** Copies the built package to where contenders import it from, so that a rebuild cannot disturb a run. */
export function installLibrary({ build }) {
  if (build) {
    run('npm run build', rootPath('.'));
  }
  if (!existsSync(rootPath('dist/index.js'))) {
    throw new Error('dist/ has no build. Run without --no-build.');
  }
  const target = builtPath('node_modules/modelith');
  rmSync(target, { recursive: true, force: true });
  cpSync(rootPath('dist'), `${target}/dist`, { recursive: true });
  cpSync(rootPath('package.json'), `${target}/package.json`);
}

function newestSource() {
  const contenders = readdirSync(benchPath('contenders')).map((name) => `contenders/${name}`);
  const sources = [...contenders, 'data/other-models.js', 'runner/compile.js', 'tsconfig.json', 'package-lock.json'];
  return Math.max(...sources.map((path) => statSync(benchPath(path)).mtimeMs));
}

/** Compiles the contenders whose output is missing or stale. Returns the type errors of those that fail, by id. */
export async function compileContenders(ids) {
  const changedAt = newestSource();
  const isStale = (file) => (statSync(builtPath(file), { throwIfNoEntry: false })?.mtimeMs ?? 0) < changedAt;
  const entries = ids.map((id) => CONTENDERS[id]);
  const modules = entries.filter(({ module }) => isStale(`contenders/${module}.js`));
  const models = entries.filter((entry) => entry.dialect && isStale(otherModelsFile(entry, 'js')));
  if (modules.length + models.length === 0) {
    return {};
  }

  console.error('Compiling the contenders');
  const { compileModules, compileOtherModels } = await import('./compile.js');
  new Map(models.map((entry) => [otherModelsFile(entry, 'js'), entry])).forEach(compileOtherModels);
  const errors = compileModules([...new Set(modules.map(({ module }) => module))]);
  return Object.fromEntries(
    modules.filter(({ module }) => errors[module]).map(({ id, module }) => [id, errors[module]]),
  );
}
