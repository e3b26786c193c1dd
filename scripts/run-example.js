// Runs one TypeScript example against src/, so that no build is needed first.
import { spawnSync } from 'node:child_process';
import { basename, dirname } from 'node:path';
import { buildSync } from 'esbuild';

const [entry, ...rest] = process.argv.slice(2);
const outfile = `build/examples/${basename(dirname(entry))}-${basename(entry, '.ts')}.mjs`;

buildSync({
  entryPoints: [entry],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  tsconfig: 'examples/tsconfig.json',
});
process.exitCode = spawnSync(process.execPath, [outfile, ...rest], { stdio: 'inherit' }).status ?? 1;
