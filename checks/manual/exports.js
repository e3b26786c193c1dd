import { join } from 'node:path';
import ts from 'typescript';
import { subEntries } from '../support/paths.js';
import { node, writeFiles } from '../support/system.js';
import { check, expectNone } from '../support/tally.js';
import { COMPILER_OPTIONS } from './examples.js';

const INDEX = 'docs/api-index.md';
const ENTRIES = ['modelith', ...subEntries.map((name) => `modelith/${name}`)];

// A namespace such as `valid` is a plain object at run time, whatever form its declaration was bundled into.
// A locale and the lint plugin are objects too, but their keys are no exports.
const LIST_VALUES = `
  if (process.argv[2].endsWith('/angular')) await import('@angular/compiler');
  const isData = ['modelith/locales', 'modelith/eslint'].includes(process.argv[2]);
  const members = (value) => (typeof value === 'object' && !isData ? Object.keys(value) : []);
  const entries = Object.entries(await import(process.argv[2]));
  console.log(entries.flatMap(([name, value]) => [name, ...members(value).map((key) => name + '.' + key)]).join(' '));
`;

/** The exports in an entry's declarations, which include the types. */
function declaredIn(program, path) {
  const checker = program.getTypeChecker();
  const entry = checker.getSymbolAtLocation(program.getSourceFile(path).statements[0].moduleSpecifier);
  if (!entry) {
    throw new Error('The entry has no declarations');
  }
  return checker.getExportsOfModule(entry);
}

/** TypeScript takes a decorator in an `@example` for the next tag, and the editor then shows a broken example. */
function hasCutExample(exported, checker) {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const tags = symbol.getJsDocTags(checker).map(({ name }) => name);
  return tags.includes('example') && tags.at(-1) !== 'example';
}

// A span ends at a run of as many backticks as opened it.
const CODE_SPAN = /(`+).+?\1/gs;

const codeIn = ({ prose, blocks }) => [...(prose.match(CODE_SPAN) ?? []), ...blocks.map(({ code }) => code)];

const isIn = (code, name) => new RegExp(`(?<![\\w$.])${name.replace(/[.$]/g, '\\$&')}(?![\\w$])`).test(code);

/** The code in the index's section on an entry. */
function indexedUnder(entry, index) {
  const section = index.prose.split(/^## /m).find((text) => text.startsWith(`\`${entry}\``)) ?? '';
  return (section.match(CODE_SPAN) ?? []).join('\n');
}

/**
 * Checks that the index lists each export under its entry. Each that is no mere type, and each member of an exported
 * namespace as `valid.min`, must be named as code on another page too.
 */
export async function checkExports(pages, folder) {
  const index = pages.find(({ path }) => path === INDEX);
  const others = pages.filter((page) => page !== index);
  const explained = others.flatMap(codeIn).join('\n');
  const files = Object.fromEntries(ENTRIES.map((entry, place) => [`entry-${place}.ts`, `export * from '${entry}';`]));
  writeFiles(folder, { ...files, 'list-values.js': LIST_VALUES });
  const paths = Object.keys(files).map((name) => join(folder, name));
  const program = ts.createProgram(paths, COMPILER_OPTIONS);

  for (const [place, entry] of ENTRIES.entries()) {
    await check(`the index lists every export of ${entry}`, () => {
      // The index says that this entry has the root's names, and lists those that it lacks.
      const listed = indexedUnder(entry === 'modelith/mini' ? 'modelith' : entry, index);
      const names = declaredIn(program, paths[place]).map(({ name }) => name);
      expectNone(names.filter((name) => !isIn(listed, name)));
    });
    await check(`each example in the JSDoc of ${entry} is whole`, () => {
      const cut = declaredIn(program, paths[place]).filter((each) => hasCutExample(each, program.getTypeChecker()));
      expectNone(cut.map(({ name }) => `${name}: put each line that has a decorator between backticks`));
    });
    await check(`a page explains every value of ${entry}`, async () => {
      const values = (await node(['list-values.js', entry], folder)).trim().split(' ');
      // An entry such as `modelith/formats` is imported whole, and its members are written `formats.email`.
      const namespace = entry.split('/').at(-1);
      expectNone(values.filter((name) => !isIn(explained, name) && !isIn(explained, `${namespace}.${name}`)));
    });
  }
}
