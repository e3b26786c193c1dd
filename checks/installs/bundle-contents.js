// A browser bundle must hold what its program uses, and no more.
import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { node } from '../support/system.js';
import { check, expectNone } from '../support/tally.js';

// The file of `validator` behind each format. The others need none.
const FILE_OF_FORMAT = {
  alphanumeric: 'isAlphanumeric',
  base64: 'isBase64',
  country: 'isISO31661Alpha2',
  creditCard: 'isCreditCard',
  currency: 'isISO4217',
  email: 'isEmail',
  hexColor: 'isHexColor',
  hostname: 'isFQDN',
  iban: 'isIBAN',
  ip: 'isIP',
  isoDateTime: 'isISO8601',
  json: 'isJSON',
  jwt: 'isBase64',
  locale: 'isLocale',
  mongoId: 'isMongoId',
  numeric: 'isNumeric',
  phone: 'isMobilePhone',
  semver: 'isSemVer',
  slug: 'isSlug',
  strongPassword: 'isStrongPassword',
  textLength: 'isLength',
  url: 'isURL',
};

/** The text of a program's bundle, and the names of the files of `validator` that have code in it. */
async function bundleOf(consumer, contents) {
  const options = {
    bundle: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    metafile: true,
    logLevel: 'silent',
  };
  const { outputFiles, metafile } = await build({ ...options, stdin: { contents, resolveDir: consumer } });
  const [{ inputs }] = Object.values(metafile.outputs);
  const isHeld = (path) => path.includes('node_modules/validator/') && inputs[path].bytesInOutput > 0;
  const validatorFiles = Object.keys(inputs)
    .filter(isHeld)
    .map((path) => basename(path));
  return { text: outputFiles[0].text, validatorFiles: validatorFiles.sort() };
}

const exportsOf = async (consumer, entry) =>
  JSON.parse(await node(['-p', `JSON.stringify(Object.keys(require('${entry}')))`], consumer));

const using = (entry, names) =>
  `import * as all from '${entry}'; export default [${names.map((name) => `all.${name}`)}];`;

async function checkValidatorFiles(consumer) {
  let formats = [];
  await check('modelith/formats loads', async () => (formats = await exportsOf(consumer, 'modelith/formats')));
  for (const name of formats) {
    await check(`a bundle with formats.${name} holds only that part of validator`, async () => {
      const file = FILE_OF_FORMAT[name];
      const alone = await bundleOf(consumer, file ? `export { default } from 'validator/lib/${file}.js';` : '');
      const { validatorFiles } = await bundleOf(consumer, using('modelith/formats', [name]));
      assert.equal(validatorFiles.length > 0, file !== undefined);
      assert.deepEqual(validatorFiles, alone.validatorFiles);
    });
  }
  for (const entry of ['modelith', 'modelith/valid', 'modelith/model', 'modelith/app']) {
    await check(`a bundle of all of ${entry} holds nothing of validator`, async () =>
      expectNone((await bundleOf(consumer, `export * from '${entry}';`)).validatorFiles),
    );
  }
}

async function checkRules(consumer) {
  await check('modelith/valid has the very members of valid', async () => {
    const same = 'assert.deepStrictEqual({ ...entry }, { ...root.valid }); assert.ok(entry.min)';
    await node(['-e', `const [entry, root] = [require('modelith/valid'), require('modelith')]; ${same}`], consumer);
    await node(
      ['-e', `Promise.all([import('modelith/valid'), import('modelith')]).then(([entry, root]) => { ${same} })`],
      consumer,
    );
  });
  await check('a bundle with rules from modelith/valid holds no other rule', async () => {
    const rules = await exportsOf(consumer, 'modelith/valid');
    async function rulesIn(used) {
      const { text } = await bundleOf(
        consumer,
        `export { dump, load, property } from 'modelith'; ${using('modelith/valid', used)}`,
      );
      // Each rule's factory holds its name, for the error about missing brackets.
      return rules.filter((name) => text.includes(`"valid.${name}"`)).sort();
    }
    for (const used of [[], ['email', 'length', 'min'], rules]) {
      assert.deepEqual(await rulesIn(used), [...used].sort());
    }
  });
}

async function checkLocales(consumer) {
  await check('a bundle holds only the locales that it uses', async () => {
    const languages = (await exportsOf(consumer, 'modelith/locales')).filter((name) => name !== 'translator');
    for (const used of [[], ['de'], languages]) {
      const { text } = await bundleOf(consumer, using('modelith/locales', ['translator', ...used]));
      assert.deepEqual(
        languages.filter((name) => text.includes(`language: "${name}"`)),
        used,
      );
    }
  });
}

/** Checks what esbuild keeps of the rules, the formats, the locales and `validator`. */
export async function checkBundleContents(consumer) {
  await check('a bundle holds reflect-metadata', async () => {
    const { text } = await bundleOf(consumer, using('modelith', ['load', 'dump']));
    assert.ok(text.includes('node_modules/reflect-metadata/'));
  });
  await checkValidatorFiles(consumer);
  await checkRules(consumer);
  await checkLocales(consumer);
}
