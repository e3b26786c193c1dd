// The reader's folder: its files, and its packages, which are linked from the examples' installs to save minutes.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeFiles } from '../../checks/support/system.js';
import { fromRoot } from '../support/paths.js';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

// Angular's comes first, so that both sides get its TypeScript and its RxJS, as in the reader's one install.
const INSTALLS = ['examples/angular/node_modules', 'examples/nest/node_modules'].map((path) => fromRoot(path));

/** Where an example has installed a package that is named as for `npm install`, with or without a version. */
export function installed(specifier) {
  const [, name, version] = /^(@?[^@]+)(?:@(.+))?$/.exec(specifier);
  const path = INSTALLS.map((install) => join(install, name)).find((each) => existsSync(each));
  assert.ok(path, `No example has installed ${name}`);
  const manifest = readJson(join(path, 'package.json'));
  assert.ok(!version || manifest.version.startsWith(`${version}.`), `${name} is ${manifest.version}, not ${version}`);
  return { name, path, manifest };
}

function link(target, path) {
  if (!existsSync(path)) {
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(target, path);
  }
}

function addPackage(folder, specifier) {
  const { name, path, manifest } = installed(specifier);
  link(path, join(folder, 'node_modules', name));
  for (const [command, script] of Object.entries(typeof manifest.bin === 'object' ? manifest.bin : {})) {
    link(join(path, script), join(folder, 'node_modules/.bin', command));
  }
}

/** A copy and not a link, so that it finds its peers in the reader's folder. */
function addModelith(folder, tarball) {
  const { path, manifest } = installed('modelith');
  assert.equal(tarball, `../modelith/modelith-${manifest.version}.tgz`);
  cpSync(path, join(folder, 'node_modules/modelith'), { recursive: true });
  for (const name of Object.keys(manifest.dependencies)) {
    addPackage(folder, name);
  }
}

function packagesOfWorkspaces(folder) {
  return readJson(join(folder, 'package.json')).workspaces.flatMap((workspace) => {
    const { dependencies, devDependencies } = readJson(join(folder, workspace, 'package.json'));
    // Of its tools, the app is built with Angular's own. The others, such as Prettier, are in no example.
    const tools = Object.keys(devDependencies).filter((name) => name.startsWith('@angular/'));
    return [...Object.keys(dependencies).filter((name) => name !== '@angular/router'), ...tools];
  });
}

/** Does what `npm install` with these packages would. Nothing else can be imported, so a missing one is found. */
export function install(folder, specifiers) {
  for (const specifier of specifiers.length ? specifiers : packagesOfWorkspaces(folder)) {
    if (specifier.endsWith('.tgz')) {
      addModelith(folder, specifier);
    } else {
      addPackage(folder, specifier);
    }
  }
}

/** Saves a block whose first line is a comment with the file's path. */
export function saveFile(folder, code) {
  const [, path] = /^\/\/ (\S+)\n/.exec(code);
  writeFiles(folder, { [path]: code });
}

/** Applies a `diff` block. Each part starts with `@@ path`, and its old lines must occur once in that file. */
export function applyChanges(folder, code) {
  for (const part of code.split(/^@@ /m).slice(1)) {
    const [path, ...lines] = part.trimEnd().split('\n');
    const without = (mark) =>
      lines
        .filter((line) => !line.startsWith(mark))
        .map((line) => line.slice(1))
        .join('\n');
    const around = readFileSync(join(folder, path), 'utf8').split(without('+'));
    assert.equal(around.length, 2, `${path} should have these lines once:\n${without('+')}`);
    writeFiles(folder, { [path]: around.join(without('-')) });
  }
}
