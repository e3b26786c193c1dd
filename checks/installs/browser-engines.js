// A browser's bundle keeps its declarations in reflect-metadata. It runs on closures, until it asks for generated code.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { forEachInParallel } from '../support/system.js';
import { check } from '../support/tally.js';
import { BUILDERS, writeProject } from './builders.js';

const programWith = (opening) => `
  import { asFloat64, dump, load, tryLoad } from 'modelith';
  ${opening}
  class Point {
    @asFloat64() x!: number;
  }
  const refused = tryLoad(Point, { x: 'far' });
  console.log(JSON.stringify([dump(load(Point, { x: 1, y: 2 })), refused.ok || refused.errors]));
`;
const EXPECTED = [{ x: 1 }, ['x should be a number']];
const BY_DEFAULT = programWith('');
const ASKING = programWith("import { configure } from 'modelith'; configure({ compile: true });");

// It imports no polyfill of its own.
const REFLECTING = `
  import { asFloat64, asString } from 'modelith';
  class Point {
    @asFloat64() x!: number;
  }
  class Place extends Point {
    @asString() name!: string;
  }
  const fieldsOn = (prototype: object) => [
    ...(Reflect as any).getOwnMetadata('modelith:declaration', prototype).fields.keys(),
  ];
  console.log(JSON.stringify([Point.prototype, Place.prototype].map(fieldsOn)));
`;

// The generator ends each function with this comment, in a template that no minifier takes apart.
const GENERATOR = /\/\/modelith /;

const WATCH_FUNCTION = `
  globalThis.window = globalThis.self = globalThis;
  function watched(target, texts) {
    attempts.push(texts.at(-1));
    return new target(...texts);
  }
  // A minifier may drop the "new".
  globalThis.Function = new Proxy(Function, { construct: watched, apply: (target, _, texts) => watched(target, texts) });
`;

/** Runs a script among a page's globals. Returns the texts that it gave to `Function`. */
function runAsPage(script, isAllowed, expected = EXPECTED) {
  const printed = [];
  const attempts = [];
  const globals = { document: {}, console: { log: (text) => printed.push(JSON.parse(text)) }, attempts };
  const web = { TextDecoder, TextEncoder, URL, URLSearchParams };
  runInNewContext(WATCH_FUNCTION + script, { ...globals, ...web }, { contextCodeGeneration: { strings: isAllowed } });
  assert.deepEqual(printed, [expected]);
  return attempts;
}

async function bundle(folder, bundler, program) {
  writeProject(folder, program, 'import');
  return readFileSync(join(folder, await BUILDERS[bundler](folder, program, 'import')), 'utf8');
}

/** Bundles a program for the browser with each bundler, with and without `configure({ compile: true })`. */
export async function checkBrowserEngines(consumer) {
  await check('a bundle for a server holds the generator', async () => {
    const stdin = { contents: "export { load } from 'modelith';", resolveDir: consumer };
    const { outputFiles } = await build({
      stdin,
      bundle: true,
      write: false,
      platform: 'node',
      conditions: ['module'],
    });
    assert.ok(GENERATOR.test(outputFiles[0].text));
  });
  await forEachInParallel(['esbuild', 'Vite', 'webpack'], async (bundler) => {
    await check(`a page bundled by ${bundler} reads a class's declarations through Reflect`, async () => {
      const script = await bundle(join(consumer, `reflecting-page-${bundler}`), bundler, REFLECTING);
      runAsPage(script, false, [['x'], ['name']]);
    });
    await check(`a page bundled by ${bundler} neither holds the generator nor asks for code`, async () => {
      const script = await bundle(join(consumer, `page-${bundler}`), bundler, BY_DEFAULT);
      assert.deepEqual(runAsPage(script, true), []);
      assert.ok(!GENERATOR.test(script), 'The generator is in the bundle');
    });
    await check(`a page bundled by ${bundler} can ask for generated code, and works if that is refused`, async () => {
      const script = await bundle(join(consumer, `compiling-page-${bundler}`), bundler, ASKING);
      assert.ok(GENERATOR.test(script), 'The generator was not recognised');
      assert.ok(
        runAsPage(script, true).some((text) => /\bx\b/.test(text)),
        'No code was generated for the class',
      );
      runAsPage(script, false);
    });
  });
}
