// Builds an earlier commit of this repository, so that one run can measure it beside the working tree.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { CONTENDERS, EARLIER_HOME, earlierIdOf } from '../catalog/contenders.js';
import { builtPath, COPIES, rootPath } from '../paths.js';
import { copyPackage, run } from './prepare.js';

const git = (...parameters) => execFileSync('git', parameters, { cwd: rootPath('.'), encoding: 'utf8' }).trim();

function hashOf(revision) {
  try {
    return git('rev-parse', '--verify', '--quiet', '--short', '--end-of-options', `${revision}^{commit}`);
  } catch {
    throw new Error(`--against: "${revision}" is no commit of this repository.`);
  }
}

// It is built by today's tools and runs on today's dependencies, so that only the library's own code differs.
function build(hash) {
  const folder = builtPath(`commits/${hash}`);
  // The declarations are the last thing that a build writes.
  if (existsSync(`${folder}/dist/index.d.cts`)) {
    return folder;
  }
  console.error(`Building ${hash}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  git('archive', '--output', `${folder}/sources.tar`, hash);
  run('tar -xf sources.tar', folder);
  symlinkSync(rootPath('node_modules'), `${folder}/node_modules`, 'junction');
  run('npm run build', folder);
  return folder;
}

// Today's install lacks a dependency that the library has dropped since.
function installDropped(folder) {
  const { packages } = JSON.parse(readFileSync(`${folder}/package-lock.json`, 'utf8'));
  const dropped = Object.keys(packages[''].dependencies).filter(
    (name) => !existsSync(rootPath(`node_modules/${name}`)),
  );
  if (dropped.length === 0) {
    return;
  }
  const pinned = dropped.map((name) => `${name}@${packages[`node_modules/${name}`].version}`);
  const home = builtPath(EARLIER_HOME);
  mkdirSync(home, { recursive: true });
  run(`npm install --prefix . --no-save --ignore-scripts --no-audit --no-fund ${pinned.join(' ')}`, home);
}

function canRun({ needs }, folder) {
  if (!needs) {
    return true;
  }
  const declarations = `${folder}/dist/${needs.entry}.d.ts`;
  return existsSync(declarations) && readFileSync(declarations, 'utf8').includes(needs.name);
}

/** Installs the commit beside the compiled contenders. Returns its hash, and the plan with its contenders added. */
export function addEarlier(revision, plan) {
  const hash = hashOf(revision);
  const folder = build(hash);
  rmSync(builtPath(EARLIER_HOME), { recursive: true, force: true });
  installDropped(folder);
  copyPackage(folder, EARLIER_HOME);
  for (const compiled of [...COPIES, 'models'].filter((name) => existsSync(builtPath(name)))) {
    cpSync(builtPath(compiled), builtPath(EARLIER_HOME + compiled), { recursive: true });
  }

  function withEarlier(id) {
    const earlier = CONTENDERS[earlierIdOf(id)];
    return earlier && canRun(earlier, folder) ? [id, earlier.id] : [id];
  }
  const cells = Object.entries(plan).map(([workload, ids]) => [workload, ids.flatMap(withEarlier)]);
  return { hash, plan: Object.fromEntries(cells) };
}
