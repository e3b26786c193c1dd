// Installs the library outside the checkout, from its tarball and from git, and uses it there as users do.
// Name parts to run only those: `npm run check:installs -- polyfills declarations`.
import { checkBrowserEngines } from './installs/browser-engines.js';
import { checkBundleContents } from './installs/bundle-contents.js';
import { gitUrlOfSources, install } from './installs/consumers.js';
import { checkDeclarations } from './installs/declarations.js';
import { checkEditorHelp } from './installs/editor-help.js';
import { checkEslint } from './installs/eslint.js';
import { checkFormats } from './installs/formats.js';
import { checkMigrate } from './installs/migrate.js';
import { checkMixedBuilds } from './installs/mixed-builds.js';
import { checkOldFrameworks } from './installs/old-frameworks.js';
import { checkPackageShape } from './installs/package-shape.js';
import { checkPolyfills } from './installs/polyfills.js';
import { checkReadmeExample } from './installs/readme-example.js';
import { checkStandardDecorators } from './installs/standard-decorators.js';
import { checkStandardSchema } from './installs/standard-schema.js';
import { packLibrary } from './support/pack.js';
import { fromRoot } from './support/paths.js';
import { node, scratchFolder } from './support/system.js';
import { check, finish } from './support/tally.js';

async function checkGitInstall() {
  const fromGit = scratchFolder('from-git');
  if (await check('a git URL installs', async () => install(fromGit, await gitUrlOfSources()))) {
    // It is built by the same script as the tarball, so one compiler and one bundler show that it is whole.
    await checkReadmeExample(fromGit, 'a git URL', ['tsc 6', 'esbuild']);
    await checkMigrate(fromGit, 'a git URL');
  }
}

// Each part gets a project that has the tarball installed, and the tarball.
const PARTS = {
  'readme-example': (consumer) => checkReadmeExample(consumer, 'the tarball'),
  'standard-decorators': checkStandardDecorators,
  'mixed-builds': checkMixedBuilds,
  polyfills: checkPolyfills,
  formats: checkFormats,
  'bundle-contents': checkBundleContents,
  'browser-engines': checkBrowserEngines,
  declarations: checkDeclarations,
  'editor-help': checkEditorHelp,
  'standard-schema': checkStandardSchema,
  'package-shape': checkPackageShape,
  'old-frameworks': (_consumer, tarball) => checkOldFrameworks(tarball),
  eslint: (_consumer, tarball) => checkEslint(tarball),
  // From here on they add peers that the others must do without.
  migrate: (consumer) => checkMigrate(consumer, 'the tarball'),
  git: checkGitInstall,
};

const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !(name in PARTS));
if (unknown.length) {
  console.error(`There is no part named ${unknown.join(' or ')}. The parts are: ${Object.keys(PARTS).join(', ')}`);
  process.exit(2);
}

await node([fromRoot('scripts/ensure-installed.js')], fromRoot('checks'));

let tarball;
const fromTarball = scratchFolder('from-tarball');
if (await check('the tarball installs', async () => install(fromTarball, (tarball = await packLibrary())))) {
  for (const [name, checkPart] of Object.entries(PARTS)) {
    if (!asked.length || asked.includes(name)) {
      await checkPart(fromTarball, tarball);
    }
  }
}
finish();
