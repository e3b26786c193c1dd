import { execFileSync } from 'node:child_process';
import { findNode } from '../../scripts/find-node.js';
import { fromRoot } from '../support/paths.js';

const FOLDER = fromRoot('checks/runtimes');

// Install scripts are not run, so each binary is taken from the package that holds it.
const PATHS = {
  bun: '@oven/bun-linux-x64/bin/bun',
  deno: '@deno/linux-x64-glibc/deno',
  workerd: '@cloudflare/workerd-linux-64/bin/workerd',
};

/** Installs the runtimes if they are missing, and gives the path of each one's binary, by name. */
export function installRuntimes() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The runtimes in checks/runtimes/ are builds for Linux on x64, and this machine is another kind.');
  }
  const toStderr = ['ignore', process.stderr, process.stderr];
  execFileSync(process.execPath, [fromRoot('scripts/ensure-installed.js')], { cwd: FOLDER, stdio: toStderr });
  const nodes = [20, 24, 26].map((major) => [`node${major}`, findNode(major)]);
  const others = Object.entries(PATHS).map(([name, path]) => [name, `${FOLDER}/node_modules/${path}`]);
  return Object.fromEntries([...nodes, ...others]);
}
