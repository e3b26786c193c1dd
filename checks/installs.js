// Installs the library outside the checkout, from its tarball and from git, and uses it there as users do.
import { gitUrlOfSources, install } from './installs/consumers.js';
import { checkDeclarations } from './installs/declarations.js';
import { checkMixedBuilds } from './installs/mixed-builds.js';
import { checkPackageShape } from './installs/package-shape.js';
import { checkReadmeExample } from './installs/readme-example.js';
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
  await checkMixedBuilds(fromTarball);
  await checkDeclarations(fromTarball);
  await checkStandardSchema(fromTarball);
  await checkPackageShape(fromTarball, tarball);
}

const fromGit = scratchFolder('from-git');
if (await check('a git URL installs', async () => install(fromGit, await gitUrlOfSources()))) {
  await checkReadmeExample(fromGit, 'a git URL');
}
finish();
