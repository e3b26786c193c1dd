// Follows docs/eslint.md under ESLint 9 and 10: its config, and the wrong and the right example of each rule.
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { programsOf, readPage } from '../support/markdown.js';
import { fromRoot } from '../support/paths.js';
import { node, run, scratchFolder, writeFiles } from '../support/system.js';
import { check } from '../support/tally.js';

const RULES = ['declare-type', 'declare-optional', 'match-annotation', 'declare-returns', 'declare-parameter'];
const ONLY_SUGGESTS = 'match-annotation';

const compilerOptions = {
  target: 'ES2022',
  module: 'NodeNext',
  strict: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  skipLibCheck: true,
  noEmit: true,
};

const page = readPage('docs/eslint.md');
const CONFIG = page.blocks.find(({ info }) => info === 'js').code;
const COMMONJS_CONFIG = CONFIG.replace(/import (.*) from (.*);/g, 'const $1 = require($2);')
  .replace('export default', 'module.exports =')
  .replace('import.meta.dirname', '__dirname');

const TYPED_CONFIG = `
  import { defineConfig } from 'eslint/config';
  import modelith from 'modelith/eslint';
  import { config } from 'typescript-eslint';
  defineConfig(modelith.configs.recommended, { plugins: { modelith } });
  config(modelith.configs.recommended, { plugins: { modelith } });
`;

const examplesOf = (rule) => programsOf(page).filter(({ heading }) => heading === `\`${rule}\``);
const COMMENT = / \/\/.*| \/\*.*\*\//g;
const withoutComments = (code) => code.replace(COMMENT, '');

async function install(folder, version, tarball) {
  cpSync(fromRoot('checks/installs/eslint', version), folder, { recursive: true });
  const quiet = ['--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund'];
  await run('npm', ['ci', ...quiet], folder);
  await run('npm', ['install', ...quiet, tarball], folder);
}

/** The plugin's messages by the name of their file. ESLint exits with 1 when it has any, so they go through a file. */
async function lint(folder, ...flags) {
  const command = ['node_modules/eslint/bin/eslint.js', 'src', '--format=json', '--output-file=out.json', ...flags];
  await node(command, folder).catch((error) => assert.match(error.message, /failed with 1\n/));
  const results = JSON.parse(readFileSync(join(folder, 'out.json'), 'utf8'));
  const isOurs = ({ ruleId }) => !ruleId?.startsWith('@typescript-eslint/');
  return Object.fromEntries(
    results.map((each) => [/([\w-]+)\.ts$/.exec(each.filePath)[1], each.messages.filter(isOurs)]),
  );
}

async function checkRules(folder, title) {
  for (const rule of RULES) {
    const [wrong, right] = examplesOf(rule);
    writeFiles(folder, { [`src/wrong-${rule}.ts`]: wrong.code, [`src/right-${rule}.ts`]: right.code });
  }
  const found = await lint(folder);
  const left = await lint(folder, '--config=commonjs.cjs', '--fix');
  for (const rule of RULES) {
    const [wrong, right] = examplesOf(rule);
    await check(`${title}: ${rule} reports the lines that the manual marks, and nothing in the right example`, () => {
      const marked = wrong.code.split('\n').flatMap((line, index) => (line.match(COMMENT) ? index + 1 : []));
      assert.ok(marked.length > 0);
      assert.deepEqual(
        found[`wrong-${rule}`].map(({ ruleId, line }) => [ruleId, line]),
        marked.map((line) => [`modelith/${rule}`, line]),
      );
      assert.deepEqual(found[`right-${rule}`], []);
    });
    await check(`${title}: --fix does for ${rule} what the manual says, from a CommonJS config`, () => {
      const fixed = readFileSync(join(folder, `src/wrong-${rule}.ts`), 'utf8');
      if (rule === ONLY_SUGGESTS) {
        assert.equal(fixed, wrong.code);
        assert.ok(left[`wrong-${rule}`].every(({ suggestions }) => suggestions.length === 2));
        return;
      }
      assert.equal(withoutComments(fixed), right.code);
      assert.deepEqual(left[`wrong-${rule}`], []);
    });
  }
}

/** Installs the tarball beside each version of ESLint, and lints the manual's examples there. */
export async function checkEslint(tarball) {
  for (const version of ['9', '10']) {
    const title = `ESLint ${version}`;
    const folder = scratchFolder(`eslint-${version}`);
    if (!(await check(`the tarball installs beside ${title}`, () => install(folder, version, tarball)))) {
      continue;
    }
    writeFiles(folder, {
      'eslint.config.mjs': CONFIG,
      'commonjs.cjs': COMMONJS_CONFIG,
      'typed.mts': TYPED_CONFIG,
      'typed.cts': TYPED_CONFIG,
      'tsconfig.json': { compilerOptions, include: ['src', 'typed.*'] },
    });
    await check(`${title} runs`, () => checkRules(folder, title));
    await check(`${title}: the fixed files compile, and so does a config in TypeScript`, () =>
      node(['node_modules/typescript/bin/tsc'], folder),
    );
  }
}
