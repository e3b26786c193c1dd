// Lints the examples with the built `modelith/eslint`, each under its own tsconfig and with its own packages.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import modelith from '../dist/eslint.js';
import { fromRoot } from './support/paths.js';
import { check, expectNone, finish } from './support/tally.js';

// A rule says nothing about a type that it cannot resolve. So each project also has a file that is linted without one
// of its decorators, which must be missed.
const PROJECTS = [
  { tsconfig: 'tsconfig.json', files: ['{app,model,webhooks}/**/*.ts'], spoilt: ['webhooks/events.ts', '@optional()'] },
  {
    tsconfig: 'nest/tsconfig.json',
    files: ['nest/src/**/*.ts'],
    spoilt: ['nest/src/models.ts', '@optional()'],
  },
  {
    tsconfig: 'angular/tsconfig.app.json',
    files: ['angular/src/**/*.ts', 'nest/src/models.ts'],
    spoilt: ['nest/src/models.ts', '@asString() notes'],
  },
];

const problemsIn = (results) =>
  results.flatMap(({ filePath, messages }) => messages.map(({ line, message }) => `${filePath}:${line} ${message}`));

for (const { tsconfig, files, spoilt } of PROJECTS) {
  const cwd = fromRoot('examples');
  const parserOptions = { project: tsconfig, tsconfigRootDir: cwd, disallowAutomaticSingleRunInference: true };
  const overrideConfig = [
    typescript.configs.base,
    { languageOptions: { parserOptions } },
    modelith.configs.recommended,
  ];
  const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig });

  await check(`the lint reports nothing under examples/${tsconfig}`, async () =>
    expectNone(problemsIn(await eslint.lintFiles(files))),
  );
  await check(`the lint sees a mistake under examples/${tsconfig}`, async () => {
    const [path, text] = spoilt;
    const filePath = fromRoot('examples', path);
    const code = readFileSync(filePath, 'utf8').replace(text, text.replace(/@\w+\(\)/, ''));
    assert.equal(problemsIn(await eslint.lintText(code, { filePath })).length, 1);
  });
}
finish();
