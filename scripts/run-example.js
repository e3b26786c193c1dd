// Runs one TypeScript example against src/, so that no build is needed first.
import { spawnSync } from 'node:child_process';
import { basename, dirname } from 'node:path';
import { buildSync } from 'esbuild';

const printsCode = process.argv[2] === '--print-generated';
const [entry, ...rest] = process.argv.slice(printsCode ? 3 : 2);
const preload = printsCode ? ['--import', import.meta.resolve('./print-generated.js')] : [];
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
process.exitCode = spawnSync(process.execPath, [...preload, outfile, ...rest], { stdio: 'inherit' }).status ?? 1;
