import { cpSync, existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fromRoot } from './paths.js';
import { run, scratchFolder } from './system.js';

/** Copies what a commit of the working tree would hold, so that no ignored file can make a check pass. */
export async function copyOfSources() {
  const folder = scratchFolder('sources');
  const listed = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], fromRoot());
  for (const path of listed.split('\0')) {
    if (path && existsSync(fromRoot(path))) {
      cpSync(fromRoot(path), join(folder, path));
    }
  }
  return folder;
}

/** The path of the library's tarball: MODELITH_TARBALL, or a new one that `npm pack` builds from a copy. */
export async function packLibrary() {
  if (process.env.MODELITH_TARBALL) {
    return resolve(process.env.MODELITH_TARBALL);
  }
  const sources = await copyOfSources();
  const destination = scratchFolder('tarball');
  symlinkSync(fromRoot('node_modules'), join(sources, 'node_modules'), 'junction');
  await run('npm', ['pack', '--ignore-scripts=false', '--loglevel=error', '--pack-destination', destination], sources);
  return join(destination, readdirSync(destination)[0]);
}
