/// <reference types="node" />
import { fileURLToPath } from 'node:url';
import { runCommand } from './command';
import { normalized } from './source/files';

const built = normalized(fileURLToPath(new URL('.', import.meta.url)));
const paths = { modelith: [`${built}/index.d.ts`], 'modelith/*': [`${built}/*.d.ts`] };

process.exitCode = runCommand(process.argv.slice(2), {
  folder: process.cwd(),
  library: { folder: normalized(built, '..'), paths },
  stdout: process.stdout,
  stderr: process.stderr,
});
