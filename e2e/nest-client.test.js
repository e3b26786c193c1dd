import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { it } from 'node:test';
import { startHost } from './support/api.js';
import { fromRoot } from './support/paths.js';

// The generator needs TypeScript 5, which this host has.
const HOST = 'e2e/hosts/nest11';
const folder = fromRoot(HOST, 'build/client');

function run(script, ...args) {
  const command = [fromRoot(HOST, 'node_modules', script), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: folder, encoding: 'utf8' });
  assert.equal(status, 0, stdout + stderr);
}

for (const version of [11, 12]) {
  it(`a client that is generated from the example's document on Nest ${version} compiles`, async (test) => {
    const api = await startHost({ version, platform: 'express' }, 'example');
    test.after(() => api.stop());
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${folder}/openapi.json`, JSON.stringify((await api.get('/docs-json')).body));
    cpSync(fromRoot('e2e/server/client/calls.ts'), `${folder}/calls.ts`);
    run('openapi-typescript/bin/cli.js', 'openapi.json', '--default-non-nullable=false', '--output', 'api.d.ts');
    run('typescript/bin/tsc', '--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', 'calls.ts');
  });
}
