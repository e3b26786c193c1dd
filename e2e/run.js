// Installs and builds all that the end-to-end tests need, runs them, and prints the count.
import { execSync } from 'node:child_process';
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { finished } from 'node:stream/promises';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { ANGULAR_HOST, buildWithAngular22 } from './support/angular.js';
import { findChromium } from './support/chromium.js';
import { fromRoot } from './support/paths.js';

const hosts = ['e2e/hosts/nest11', 'e2e/hosts/nest12'];
const projects = ['examples/nest', 'examples/angular', ...hosts];
const shell = (command, folder) => execSync(command, { cwd: fromRoot(folder), stdio: 'inherit' });

// Fail before the minutes of installing, not after them.
findChromium();

shell(`node scripts/install-packed.js ${projects.join(' ')} ${ANGULAR_HOST}`, '.');

// A module finds its imports from where it lies, so each host compiles its own copy of the sources.
for (const host of hosts) {
  rmSync(fromRoot(host, 'build'), { recursive: true, force: true });
  for (const sources of ['examples/nest/src', 'e2e/server']) {
    cpSync(fromRoot(sources), fromRoot(host, 'build/src', sources), { recursive: true });
  }
}
for (const project of projects) {
  shell('npm run build', project);
}
buildWithAngular22();

const files = readdirSync(fromRoot('e2e')).filter((name) => name.endsWith('.test.js'));
const tests = run({ files: files.map((name) => fromRoot('e2e', name)), timeout: 300_000 });
let passed = 0;
let failed = 0;
tests.on('test:pass', ({ details, skip }) => {
  if (details.type !== 'suite' && !skip) {
    passed++;
  }
});
tests.on('test:fail', ({ details }) => {
  // A suite counts only for a failure of its own, such as a hook's.
  if (details.error.failureType !== 'subtestsFailed') {
    failed++;
  }
});
const report = tests.compose(new spec());
report.pipe(process.stdout);
await finished(report);

console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 && passed > 0 ? 0 : 1;
