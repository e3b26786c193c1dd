// What a user sees of the package without its source: JSDoc in the editor, and code behind a stack trace.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { node } from '../support/system.js';
import { check, expectNone } from '../support/tally.js';
import { editorFor, IMPORTS, installWithPeers, packedExports } from './packed-types.js';

// What a newcomer hovers over first.
const NEED_AN_EXAMPLE = [
  ...['load', 'tryLoad', 'dump', 'property', 'optional', 'asString'],
  ...['valid.email', 'valid.length', 'valid.min'],
].map((name) => `modelith.${name}`);

/** By name, what the editor shows when the pointer is over each export. */
function hoverOverAll(folder, extension) {
  const uses = packedExports(folder)
    .filter(({ isNamespace }) => !isNamespace)
    .map(({ path, isValue }, index) => {
      const name = path.join('.');
      return { name, line: isValue ? `${name};\n` : `type T${index} = ${name};\n` };
    });
  const path = join(folder, `main.${extension}`);
  const text = IMPORTS + uses.map(({ line }) => line).join('');
  const editor = editorFor(path, text);
  const hoverOver = (line) => editor.getQuickInfoAtPosition(path, text.indexOf(`\n${line}`) + line.length - 2);
  return new Map(uses.map(({ name, line }) => [name, hoverOver(line)]));
}

async function checkJsDoc(folder, format, extension) {
  let help = new Map();
  await check(`the editor shows JSDoc for each export, and each member of a namespace, by ${format}`, () => {
    help = hoverOverAll(folder, extension);
    assert.ok(help.has('modelith.valid.min') && help.has('modelith.LoadOptions'));
    const isBare = (name) => !ts.displayPartsToString(help.get(name)?.documentation);
    expectNone([...help.keys()].filter(isBare).map((name) => `${name} has none`));
  });
  await check(`the editor shows an example for the commonest exports, by ${format}`, () => {
    const hasExample = (name) => help.get(name)?.tags?.some((tag) => tag.name === 'example');
    expectNone(NEED_AN_EXAMPLE.filter((name) => !hasExample(name)).map((name) => `${name} has none`));
  });
}

// The package has no source maps, since its code is the source without the types.
async function checkStackTrace(consumer, format, loading) {
  await check(`a stack trace leads to code with its names, lines and comments, by ${format}`, async () => {
    const failing = `${loading}.then(({ load }) => load(Object, {})).catch((error) => console.log(error.stack))`;
    const stack = await node(['-e', failing], consumer);
    const frames = [...stack.matchAll(/at (?:\S*\.)?(\w+) .*?(\/[^:]*node_modules\/modelith\/[^:]*):(\d+)/g)];
    assert.ok(
      frames.some(([, name]) => name === 'load'),
      stack,
    );
    for (const [frame, , path, line] of frames) {
      const code = readFileSync(path.replace(/^\/+/, '/'), 'utf8');
      assert.ok(code.split('\n')[line - 1].length < 200, `The line of "${frame}" is minified`);
      assert.match(code, /^\/\*\* /m, `${path} has no comments`);
    }
  });
}

/** Checks the help that the packed types give, and that the packed code can be read. */
export async function checkEditorHelp(consumer) {
  const folder = join(consumer, 'editor');
  installWithPeers(folder, consumer);
  await checkJsDoc(folder, 'import', 'mts');
  await checkJsDoc(folder, 'require', 'cts');
  await checkStackTrace(consumer, 'import', "import('modelith')");
  await checkStackTrace(consumer, 'require', "Promise.resolve(require('modelith'))");
}
