import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../support/paths.js';
import { forEachInParallel, node } from '../support/system.js';
import { check } from '../support/tally.js';
import { STANDARD_BUILDERS, writeProject } from './builders.js';

const program = readFileSync(fromRoot('checks/installs/programs/decorators.ts'), 'utf8');
const STANDARD = { experimentalDecorators: false, emitDecoratorMetadata: false };

// What shows that the legacy build is right, so that the others are not just wrong in the same way.
function expectKnownResults({ isInstance, isDecoded, isCloned, dump, issues, parentSchema, note, contacts, errors }) {
  assert.deepEqual([isInstance, isDecoded, isCloned], [true, true, true]);
  assert.deepEqual(dump, {
    email: 'ada@example.com',
    born_on: null,
    seen_at: '2026-03-01T08:30:00.000Z',
    stars: 5,
    pets: [{ name: 'Rex' }],
    nickname: 'Ada',
    pet_count: 1,
  });
  const faulty = ['age', 'born_on', 'email', 'password', 'pets.0.name', 'seen_at', 'stars'];
  assert.deepEqual([...new Set(issues.map(({ path }) => path.join('.')))].sort(), faulty);
  assert.deepEqual(parentSchema.required, ['email', 'password']);
  assert.equal(note, '{"text":"Call","urgency":"HIGH","dueAt":"2026-03-02T00:00:00.000Z"}');
  assert.equal(contacts, '{"country":"GB","names":["1. Ada"]}');
  assert.match(errors.join('; '), /^Text should not be empty; country should be /);
}

async function resultsOf(folder, builder, compilerOptions) {
  writeProject(folder, program, 'import', compilerOptions);
  const script = await STANDARD_BUILDERS[builder](folder, program, 'import');
  return JSON.parse(await node([script], folder));
}

/** Builds one program with legacy decorators, and with standard ones by each compiler, and compares the results. */
export async function checkStandardDecorators(consumer) {
  let legacy;
  const hasLegacy = await check('legacy decorators give the known results', async () => {
    legacy = await resultsOf(join(consumer, 'legacy'), 'tsc 6');
    expectKnownResults(legacy);
  });
  await forEachInParallel(hasLegacy ? Object.keys(STANDARD_BUILDERS) : [], (builder) =>
    check(`standard decorators, built by ${builder}, give the results of legacy ones`, async () => {
      const folder = join(consumer, `standard-${builder.replace(' ', '')}`);
      assert.deepEqual(await resultsOf(folder, builder, STANDARD), legacy);
    }),
  );
}
