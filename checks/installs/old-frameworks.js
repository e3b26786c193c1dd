// A project on Nest 10 or Angular 19 can install the library and use its root entry, though not their own entries.
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot, manifest } from '../support/paths.js';
import { node, run, scratchFolder } from '../support/system.js';
import { check, expectNone } from '../support/tally.js';
import { writeProject } from './builders.js';

// Nest 10 projects have reflect-metadata 0.1, which here loads first, as their main.ts has it.
const PROGRAM = `
  import 'reflect-metadata';
  import { load, property, stringify, tryLoad, valid } from 'modelith';
  class User {
    @valid.email() email!: string;
    @property({ writeOnly: true }) password!: string;
  }
  const refused = tryLoad(User, { email: 'ada', password: 1 });
  const json = stringify(load(User, { email: 'ada@example.com', password: 'paper moon' }));
  console.log(JSON.stringify([json, refused.ok || refused.errors]));
`;
const EXPECTED = ['{"email":"ada@example.com"}', ['email should be an email address', 'password should be a string']];

async function install(folder, tarball) {
  for (const name of ['package.json', 'package-lock.json']) {
    cpSync(fromRoot('checks/installs/old-frameworks', name), join(folder, name));
  }
  // The machine's own npm settings must not let a conflict pass.
  const quiet = [
    '--no-legacy-peer-deps',
    '--no-force',
    '--ignore-scripts',
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
  ];
  await run('npm', ['ci', ...quiet], folder);
  await run('npm', ['install', ...quiet, tarball], folder);
  // This fails on a peer of the wrong version, which npm may have let in with a warning.
  await run('npm', ['ls', '--all'], folder);
}

async function checkVersionMessages(project) {
  const versionOf = (name) => JSON.parse(readFileSync(join(project, 'node_modules', name, 'package.json'))).version;
  const errorOf = async (work) =>
    (await node(['-e', `(async () => { ${work} })().catch((error) => console.log(error.message))`], project)).trim();

  for (const loading of ['await import', 'require']) {
    await check(`modelith/nest names both versions, by ${loading}`, async () => {
      const message = await errorOf(`(${loading}('modelith/nest')).ModelithModule.forRoot()`);
      assert.equal(
        message,
        `modelith/nest needs Nest 11 or later, and this app has Nest ${versionOf('@nestjs/common')}`,
      );
    });
  }
  // An import fails before any code runs, since Angular 19 has no `@angular/forms/signals`.
  await check('modelith/angular names both versions, by require', async () => {
    const message = await errorOf("require('@angular/compiler'); require('modelith/angular')");
    assert.equal(
      message,
      `modelith/angular needs Angular 21.0 or later, but ${versionOf('@angular/core')} is installed`,
    );
  });
}

/** Installs the tarball beside Nest 10 and Angular 19, and uses it there. */
export async function checkOldFrameworks(tarball) {
  await check('each peer is optional, and takes any version', () => {
    const { peerDependencies, peerDependenciesMeta } = manifest;
    const canBlock = (name) => peerDependencies[name] !== '*' || !peerDependenciesMeta[name]?.optional;
    expectNone(Object.keys(peerDependencies).filter(canBlock));
  });
  const project = scratchFolder('old-frameworks');
  if (!(await check('the tarball installs beside Nest 10 and Angular 19', () => install(project, tarball)))) {
    return;
  }
  for (const format of ['import', 'require']) {
    await check(`a model compiles with their TypeScript and loads there, by ${format}`, async () => {
      const folder = join(project, format);
      writeProject(folder, PROGRAM, format);
      await node([join(project, 'node_modules/typescript/bin/tsc'), '-p', '.'], folder);
      assert.deepEqual(JSON.parse(await node(['out/main.js'], folder)), EXPECTED);
    });
  }
  await checkVersionMessages(project);
}
