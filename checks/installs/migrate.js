// Runs the installed command as a user does, on a project of one class.
import assert from 'node:assert/strict';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../support/paths.js';
import { node, run, writeFiles } from '../support/system.js';
import { check } from '../support/tally.js';
import { BUILDERS, writeProject } from './builders.js';

const CLASS = `import { IsInt, IsString, Min } from 'class-validator';

export class Guest {
  @IsString() name!: string;
  @IsInt() @Min(18) age!: number;
}
`;

const PROGRAM = `import { tryLoad } from 'modelith';
import { Guest } from './guest.js';

console.log([17, 18].map((age) => tryLoad(Guest, { name: 'Ada', age }).ok).join());
`;

const command = (folder, ...parameters) => run('npx', ['--no', '--', 'modelith', 'migrate', ...parameters], folder);

/** Checks `npx modelith migrate` in a project that has the library installed. */
export async function checkMigrate(consumer, origin) {
  await check(`the command from ${origin} has --help, with no peer installed`, async () => {
    assert.match(await command(consumer, '--help'), /^Usage: modelith migrate/);
  });
  await check(`the command from ${origin} converts a class and finishes, and it compiles and checks data`, async () => {
    for (const name of ['typescript', 'class-validator', 'class-transformer']) {
      symlinkSync(fromRoot('node_modules', name), join(consumer, 'node_modules', name), 'junction');
    }
    const folder = join(consumer, 'migrating');
    writeProject(folder, PROGRAM, 'import');
    writeFiles(folder, { 'guest.ts': CLASS });
    await command(consumer, '--project', folder, '--write');
    assert.match(readFileSync(join(folder, 'guest.ts'), 'utf8'), /@bridged\(\)/);
    assert.equal(await node([await BUILDERS['tsc 6'](folder)], folder), 'false,true\n');
    await command(consumer, '--project', folder, '--finish', '--write');
    assert.doesNotMatch(readFileSync(join(folder, 'guest.ts'), 'utf8'), /class-validator/);
    assert.equal(await node([await BUILDERS['tsc 6'](folder)], folder), 'false,true\n');
  });
}
