// Finds a Node of a given major version. As a command, it prints the path: `node scripts/find-node.js 24`.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

function install(major, folder) {
  const parameters = [
    'create',
    '--yes',
    '--quiet',
    '--prefix',
    folder,
    '--override-channels',
    '--channel',
    'conda-forge',
  ];
  const toStderr = ['ignore', process.stderr, process.stderr];
  const { error, status } = spawnSync('micromamba', [...parameters, `nodejs=${major}`], { stdio: toStderr });
  if (status !== 0) {
    const cause = error ? 'micromamba is not on the PATH' : 'micromamba could not install it';
    throw new Error(`Node ${major} is needed, and ${cause}. Set NODE${major}_BIN to the path of one.`);
  }
}

/** The path of that Node: the one in `NODE<major>_BIN`, the running one, or conda-forge's, installed under build/. */
export function findNode(major) {
  if (process.env[`NODE${major}_BIN`]) {
    return process.env[`NODE${major}_BIN`];
  }
  if (process.versions.node.startsWith(`${major}.`)) {
    return process.execPath;
  }
  const folder = fileURLToPath(new URL(`../build/nodes/${major}`, import.meta.url));
  if (!existsSync(`${folder}/bin/node`)) {
    install(major, folder);
  }
  return `${folder}/bin/node`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(findNode(process.argv[2]));
}
