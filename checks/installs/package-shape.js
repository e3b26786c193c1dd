import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot, manifest, separateEntries } from '../support/paths.js';
import { node, run } from '../support/system.js';
import { check, expectNone } from '../support/tally.js';

const linter = (name, parameters, cwd) => run(fromRoot('checks/node_modules/.bin', name), parameters, cwd);

/** The paths of the files that a bundler reads for all of an entry, before it drops anything. */
async function filesBehind(consumer, contents, conditions) {
  const { build } = await import('esbuild');
  const stdin = { contents, resolveDir: consumer };
  const options = { absWorkingDir: consumer, bundle: true, write: false, metafile: true, logLevel: 'silent' };
  const { metafile } = await build({ ...options, stdin, conditions, external: Object.keys(manifest.peerDependencies) });
  return Object.keys(metafile.inputs).filter((path) => path.startsWith('node_modules/modelith/'));
}

const declaredIn = (path) =>
  Array.from(
    readFileSync(path, 'utf8').matchAll(/^(?:async )?(?:class|function|const|let) (\w+)/gm),
    ([, name]) => name,
  );

/** Node's builds merge source files, so code of another entry is recognised there by its top-level names. */
function namesOfOtherEntries(consumer) {
  const modules = join(consumer, 'node_modules/modelith/dist/modules');
  const files = readdirSync(modules, { recursive: true }).filter((path) => path.endsWith('.js'));
  const namesIn = (isOther) =>
    files
      .filter((path) => separateEntries.includes(path.split(/[\\/]/)[0]) === isOther)
      .flatMap((path) => declaredIn(join(modules, path)));
  const own = new Set(namesIn(false));
  return new Set(namesIn(true).filter((name) => !own.has(name)));
}

async function checkRootBundle(consumer) {
  await check("a bundler's copy of the root entry reads no file of another entry", async () => {
    const files = await filesBehind(consumer, "export * from 'modelith';", ['module']);
    assert.ok(files.some((path) => path.endsWith('modules/api/load.js')));
    expectNone(files.filter((path) => separateEntries.some((name) => path.includes(`/modules/${name}/`))));
  });
  for (const contents of ["export * from 'modelith';", "module.exports = require('modelith');"]) {
    await check(`Node's copy of the root entry holds no code of another entry: ${contents}`, async () => {
      const foreign = namesOfOtherEntries(consumer);
      const names = (await filesBehind(consumer, contents, [])).flatMap((path) => declaredIn(join(consumer, path)));
      assert.ok(names.includes('load') && foreign.has('createApp'));
      expectNone(names.filter((name) => foreign.has(name)));
    });
  }
}

/** Checks the tarball's manifest and types, and that its entries stay apart. */
export async function checkPackageShape(consumer, tarball) {
  await check('publint is clean', () => linter('publint', ['run', tarball, '--strict'], consumer));
  await check('attw is clean', () => linter('attw', [tarball, '--no-definitely-typed'], consumer));
  for (const entry of [
    'modelith',
    'modelith/valid',
    'modelith/formats',
    'modelith/locales',
    'modelith/model',
    'modelith/app',
  ]) {
    await check(`${entry} has the same exports by import and by require, with no peer installed`, async () => {
      const print = (loading) =>
        node(['-e', `${loading}.then((all) => console.log(Object.keys(all).sort()))`], consumer);
      assert.equal(await print(`Promise.resolve(require('${entry}'))`), await print(`import('${entry}')`));
    });
  }
  await checkRootBundle(consumer);
}
