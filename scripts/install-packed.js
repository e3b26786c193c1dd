// Installs the library into the named folders as a user gets it: from the tarball of `npm pack`.
//
// The tarball is in no package.json. A lock file would pin its hash, which changes with every build.
import { execSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const packed = join(root, 'build', 'packed');
const run = (command, cwd) => execSync(command, { cwd, stdio: ['ignore', 'inherit', 'inherit'] });

run('node scripts/ensure-installed.js', root);
rmSync(packed, { recursive: true, force: true });
mkdirSync(packed, { recursive: true });
run('npm pack --ignore-scripts=false --loglevel=error --pack-destination build/packed', root);
const tarball = join(packed, readdirSync(packed)[0]);

for (const folder of process.argv.slice(2).map((path) => resolve(path))) {
  // The version number stays the same between builds, so neither npm nor Angular's cache may keep the old copy.
  for (const stale of ['node_modules/modelith', '.angular']) {
    rmSync(join(folder, stale), { recursive: true, force: true });
  }
  const flags = '--no-save --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error';
  run(`npm install ${flags} "${relative(folder, tarball)}"`, folder);
}
