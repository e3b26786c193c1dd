import assert from 'node:assert/strict';
import { join } from 'node:path';
import { programsOf, readPage } from '../support/markdown.js';
import { statedResults, withoutLayout } from '../support/results.js';
import { forEachInParallel, node } from '../support/system.js';
import { check } from '../support/tally.js';
import { BUILDERS, writeProject } from './builders.js';

const [{ code: example }] = programsOf(readPage('README.md'));
const stated = statedResults(example).map(({ expected }) => expected);

/** Builds the README's example with these tools, by import and by require, and compares all that it prints. */
export async function checkReadmeExample(consumer, origin, builders = Object.keys(BUILDERS)) {
  const builds = builders.flatMap((name) => ['import', 'require'].map((format) => ({ name, format })));
  await forEachInParallel(builds, ({ name, format }) =>
    check(`the README's example from ${origin}, built by ${name}, by ${format}`, async () => {
      const folder = join(consumer, `${name.replace(' ', '')}-${format}`);
      writeProject(folder, example, format);
      const printed = await node([await BUILDERS[name](folder, example, format)], folder);
      assert.ok(stated.length, 'The example states no result');
      assert.equal(withoutLayout(printed), withoutLayout(stated.join('\n')));
    }),
  );
}
