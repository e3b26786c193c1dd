import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { findNode } from '../../scripts/find-node.js';
import { fromRoot } from './paths.js';

/** The install of Angular 22. The example's own is 21. */
export const ANGULAR_HOST = 'e2e/hosts/angular22';

/** By Angular's version, the project that holds its production build of the example. */
export const ANGULAR_PROJECTS = { 21: 'examples/angular', 22: `${ANGULAR_HOST}/build/angular` };

const SOURCES = ['angular.json', 'tsconfig.json', 'tsconfig.app.json', 'src'].map((name) => `angular/${name}`);

/** Builds the example with Angular 22. A module finds its imports from where it lies, so it builds a copy. */
export function buildWithAngular22() {
  rmSync(fromRoot(ANGULAR_HOST, 'build'), { recursive: true, force: true });
  for (const source of [...SOURCES, 'nest/src/models.ts']) {
    cpSync(fromRoot('examples', source), fromRoot(ANGULAR_HOST, 'build', source), { recursive: true });
  }
  const cli = fromRoot(ANGULAR_HOST, 'node_modules/@angular/cli/bin/ng.js');
  // Its compiler does not run on Node 20.
  execFileSync(findNode(24), [cli, 'build'], { cwd: fromRoot(ANGULAR_PROJECTS[22]), stdio: 'inherit' });
}
