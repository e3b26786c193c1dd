// Checks the manual against the packed library. Given the paths of pages, it checks only their examples and links.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { claimPrograms } from './manual/claims.js';
import { checkCoverage, ENTRIES_FILE } from './manual/coverage.js';
import { checkExamples, compileExamples } from './manual/examples.js';
import { checkExports } from './manual/exports.js';
import { brokenLinksOf, linksOf } from './manual/links.js';
import { docsPages, programsOf, readPage } from './support/markdown.js';
import { packLibrary } from './support/pack.js';
import { fromRoot } from './support/paths.js';
import { run, scratchFolder, writeFiles } from './support/system.js';
import { check, expectNone, finish } from './support/tally.js';

const chosen = process.argv.slice(2);
const pages = (chosen.length ? chosen : ['README.md', ...docsPages()]).map(readPage);

// Inside the checkout, so that examples find its devDependencies. The package.json ends the checkout's own scope, in
// which `modelith` would mean dist/ and not the tarball.
const folder = scratchFolder('manual', fromRoot('build'));
const installed = join(folder, 'node_modules/modelith');
writeFiles(folder, { 'package.json': { private: true, type: 'module' } });
mkdirSync(installed, { recursive: true });

const isPacked = await check('the library packs', async () =>
  run('tar', ['-xzf', await packLibrary(), '--strip-components=1'], installed),
);
if (isPacked) {
  const examples = pages.flatMap(programsOf);
  const programs = chosen.length ? examples : [...examples, ...claimPrograms()];
  const compiled = compileExamples(programs, folder, { 'entries.ts': ENTRIES_FILE });
  await checkExamples(programs, compiled);
  if (!chosen.length) {
    const { program, sourceOf } = compiled;
    await checkCoverage(program, program.getSourceFile(join(folder, 'entries.ts')), examples.map(sourceOf));
    await checkExports(pages, folder);
  }
}

for (const page of chosen.length ? pages : [...pages, readPage('CONTRIBUTING.md'), readPage('SECURITY.md')]) {
  await check(`the links of ${page.path}`, () => expectNone(brokenLinksOf(page)));
}
if (!chosen.length) {
  const linked = linksOf(readPage('README.md')).map(({ target }) => target);
  await check('the README links to every page', () => expectNone(docsPages().filter((page) => !linked.includes(page))));
}
finish();
