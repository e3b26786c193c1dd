import { createRequire } from 'node:module';
import { join } from 'node:path';
import type TypeScript from 'typescript';
import { Refusal } from '../problems';

const OLDEST_MAJOR = 5;

/** The compiler API. It is the project's own, so that its syntax and settings are understood. */
export let ts: typeof TypeScript;

function installedFor(folder: string): string | undefined {
  try {
    return createRequire(join(folder, 'package.json')).resolve('typescript/package.json');
  } catch {
    return undefined;
  }
}

/** Loads the TypeScript of the first of these folders that has one. */
export function loadCompiler(folders: string[]): void {
  const manifest = folders.map(installedFor).find(Boolean);
  if (!manifest) {
    throw new Refusal('TypeScript is not installed here. Run "npm install --save-dev typescript@6" first.');
  }
  const load = createRequire(manifest);
  const { version } = load(manifest);
  try {
    ts = load('typescript');
  } catch {
    ts = {} as typeof ts;
  }
  if (typeof ts.createProgram !== 'function' || parseInt(version) < OLDEST_MAJOR) {
    throw new Refusal(
      `TypeScript ${version} lacks the compiler API that this command needs. ` +
        'Run "npm install --no-save typescript@6" first.',
    );
  }
}
