// Installs, builds and compiles whatever a run needs and does not have.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { CONTENDERS } from '../catalog/contenders.js';
import { benchPath, builtPath, COPIES, otherModelsFile, rootPath } from '../paths.js';

/** Runs a shell command, and keeps what it prints out of the report. */
export const run = (command, cwd) => execSync(command, { cwd, stdio: ['ignore', process.stderr, process.stderr] });

/** Installs the peers unless each is there at its pinned version. */
export const installPeers = () => run('node ../scripts/ensure-installed.js', benchPath('.'));

/** Copies the package that is built in `source` to where the contenders under `home` import it from. */
export function copyPackage(source, home) {
  const target = builtPath(`${home}node_modules/modelith`);
  rmSync(target, { recursive: true, force: true });
  cpSync(`${source}/dist`, `${target}/dist`, { recursive: true });
  cpSync(`${source}/package.json`, `${target}/package.json`);
}

/** Installs a copy of the working tree's build, so that a rebuild cannot disturb a run. */
export function installLibrary({ build }) {
  if (build) {
    run('npm run build', rootPath('.'));
  }
  if (!existsSync(rootPath('dist/index.js'))) {
    throw new Error('dist/ has no build. Run without --no-build.');
  }
  copyPackage(rootPath('.'), '');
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
  const modules = entries.filter(({ module }) => isStale(`${COPIES.at(-1)}/${module}.js`));
  const models = entries.filter((entry) => entry.dialect && isStale(otherModelsFile(entry, 'js')));
  if (modules.length + models.length === 0) {
    return {};
  }

  console.error('Compiling the contenders');
  const { compileModules, compileOtherModels } = await import('./compile.js');
  new Map(models.map((entry) => [otherModelsFile(entry, 'js'), entry])).forEach(compileOtherModels);
  const errors = compileModules([...new Set(modules.map(({ module }) => module))]);
  const [compiled, copy] = COPIES.map(builtPath);
  rmSync(copy, { recursive: true, force: true });
  cpSync(compiled, copy, { recursive: true, preserveTimestamps: true });
  return Object.fromEntries(
    modules.filter(({ module }) => errors[module]).map(({ id, module }) => [id, errors[module]]),
  );
}
