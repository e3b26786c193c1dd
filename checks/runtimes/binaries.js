import { execFileSync } from 'node:child_process';
import { fromRoot } from '../support/paths.js';

const FOLDER = fromRoot('checks/runtimes');

// Install scripts are not run, so each binary is taken from the package that holds it.
const PATHS = {
  node20: 'node20/bin/node',
  node24: 'node24/bin/node',
  node26: 'node26/bin/node',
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
  return Object.fromEntries(Object.entries(PATHS).map(([name, path]) => [name, `${FOLDER}/node_modules/${path}`]));
}
