// Installs the library outside the checkout, from its tarball and from git, and uses it there as users do.
import { checkBrowserEngines } from './installs/browser-engines.js';
import { checkBundleContents } from './installs/bundle-contents.js';
import { gitUrlOfSources, install } from './installs/consumers.js';
import { checkDeclarations } from './installs/declarations.js';
import { checkFormats } from './installs/formats.js';
import { checkMigrate } from './installs/migrate.js';
import { checkMixedBuilds } from './installs/mixed-builds.js';
import { checkPackageShape } from './installs/package-shape.js';
import { checkPolyfills } from './installs/polyfills.js';
import { checkReadmeExample } from './installs/readme-example.js';
import { checkStandardDecorators } from './installs/standard-decorators.js';
import { checkStandardSchema } from './installs/standard-schema.js';
import { packLibrary } from './support/pack.js';
import { fromRoot } from './support/paths.js';
import { node, scratchFolder } from './support/system.js';
import { check, finish } from './support/tally.js';

await node([fromRoot('scripts/ensure-installed.js')], fromRoot('checks'));

let tarball;
const fromTarball = scratchFolder('from-tarball');
if (await check('the tarball installs', async () => install(fromTarball, (tarball = await packLibrary())))) {
  await checkReadmeExample(fromTarball, 'the tarball');
  await checkStandardDecorators(fromTarball);
  await checkMixedBuilds(fromTarball);
  await checkPolyfills(fromTarball);
  await checkFormats(fromTarball);
  await checkBundleContents(fromTarball);
  await checkBrowserEngines(fromTarball);
  await checkDeclarations(fromTarball);
  await checkStandardSchema(fromTarball);
  await checkPackageShape(fromTarball, tarball);
  // Last, since it adds peers that the others must do without.
  await checkMigrate(fromTarball, 'the tarball');
}

const fromGit = scratchFolder('from-git');
if (await check('a git URL installs', async () => install(fromGit, await gitUrlOfSources()))) {
  // It is built by the same script as the tarball, so one compiler and one bundler show that it is whole.
  await checkReadmeExample(fromGit, 'a git URL', ['tsc 6', 'esbuild']);
  await checkMigrate(fromGit, 'a git URL');
}
finish();
