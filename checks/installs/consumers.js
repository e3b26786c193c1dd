import { pathToFileURL } from 'node:url';
import { copyOfSources } from '../support/pack.js';
import { run, writeFiles } from '../support/system.js';

/** The git URL of a new repository whose one commit is the working tree. */
export async function gitUrlOfSources() {
  const folder = await copyOfSources();
  const settings = ['user.name=modelith', 'user.email=modelith@example.com', 'commit.gpgsign=false'];
  const git = (...parameters) => run('git', [...settings.flatMap((each) => ['-c', each]), ...parameters], folder);
  await git('init', '--quiet');
  await git('add', '.');
  await git('commit', '--quiet', '--no-verify', '--message', 'Copy the working tree');
  return `git+${pathToFileURL(folder)}`;
}

/** Installs the library into an empty folder as a user would, which leaves out the optional peers. */
export async function install(folder, specifier) {
  writeFiles(folder, { 'package.json': { private: true } });
  const flags = ['--ignore-scripts=false', '--prefer-offline', '--no-audit', '--no-fund'];
  await run('npm', ['install', ...flags, specifier], folder);
}
