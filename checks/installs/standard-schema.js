// Other libraries take `schemaOf` as a Standard Schema. Each program of standard-schema/ must compile with no cast, and
// asserts what its library does with good and bad input.
import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../support/paths.js';
import { node } from '../support/system.js';
import { check } from '../support/tally.js';

const SOURCES = fromRoot('checks/installs/standard-schema');

const PROGRAMS = {
  'TanStack Form': 'tanstack-form',
  'react-hook-form': 'react-hook-form',
  tRPC: 'trpc',
  Hono: 'hono',
};

/** Compiles and runs the programs in a folder of the consumer, from where they find its install of the library. */
export async function checkStandardSchema(consumer) {
  const folder = join(consumer, 'standard-schema');
  const isInstalled = await check('the libraries that take a Standard Schema install', async () => {
    await node([fromRoot('scripts/ensure-installed.js')], SOURCES);
    cpSync(SOURCES, folder, { recursive: true, filter: (path) => path !== join(SOURCES, 'node_modules') });
    symlinkSync(join(SOURCES, 'node_modules'), join(folder, 'node_modules'), 'junction');
  });
  if (!isInstalled) {
    return;
  }
  await check('schemaOf compiles with each of them', () =>
    node([fromRoot('checks/node_modules/typescript/bin/tsc'), '-p', '.'], folder),
  );
  for (const [library, name] of Object.entries(PROGRAMS)) {
    await check(`${library} takes good input and rejects bad`, () => node([`out/${name}.js`], folder));
  }
}
