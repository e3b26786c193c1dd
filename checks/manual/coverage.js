// What a new project would use must have an example that is run, and must be named on the look-up page.
import { createRequire } from 'node:module';
import ts from 'typescript';
import { readPage, tablesOf } from '../support/markdown.js';
import { check, expectNone } from '../support/tally.js';

const LOOK_UP = 'docs/look-up.md';

/** The entries whose values are covered, each with the prefix under which the manual writes them. */
const ENTRIES = { modelith: '', 'modelith/valid': 'valid.', 'modelith/formats': 'formats.' };

/** A file of the examples' program, through which the entries' declarations are found. */
export const ENTRIES_FILE = Object.keys(ENTRIES)
  .map((entry, place) => `import * as entry${place} from '${entry}';\n`)
  .join('');

/** The names that the index lists as older ones, which only a program from another library needs. */
function olderNames() {
  const { prose } = readPage('docs/api-index.md');
  const lists = prose.match(/\[Older names\][^]*?(?=\n[\n|-])/g).join();
  return new Set(lists.match(/(?<=`)\w+(?=`)/g));
}

const isInLibrary = (node) => node.getSourceFile().fileName.includes('/node_modules/modelith/');

/** The options of a function: the members of those parameters that are called so, or whose type is. */
function optionsOf(value, checker) {
  const signatures = checker.getTypeOfSymbol(value).getCallSignatures();
  return signatures
    .flatMap(({ parameters }) => parameters)
    .filter(({ valueDeclaration }) => /options/i.test(valueDeclaration.getText()))
    .flatMap((parameter) => checker.getNonNullableType(checker.getTypeOfSymbol(parameter)).getProperties())
    .filter(({ declarations }) => declarations?.some(isInLibrary));
}

/** Each value and option, with the declarations by which a use of it is recognised. */
function featuresOf(entriesFile, checker) {
  const older = olderNames();
  return entriesFile.statements.flatMap(({ moduleSpecifier }) => {
    const prefix = ENTRIES[moduleSpecifier.text];
    return checker.getExportsOfModule(checker.getSymbolAtLocation(moduleSpecifier)).flatMap((exported) => {
      const value = resolved(exported, checker);
      if (!(value.flags & ts.SymbolFlags.Value) || older.has(exported.name)) {
        return [];
      }
      const name = prefix + exported.name;
      // The options of the formats are those of the validator package, which documents them.
      const options = prefix === 'formats.' ? [] : optionsOf(value, checker);
      return [
        { title: name, word: name, declarations: value.declarations },
        ...options.map(({ name: word, declarations }) => ({ title: `${word} of ${name}`, word, declarations })),
      ];
    });
  });
}

const resolved = (symbol, checker) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

/** What a name in an example stands for. For a key of an object, that is the option which it sets. */
function meaningOf(name, checker) {
  const { parent } = name;
  if (ts.isObjectLiteralExpression(parent.parent) && parent.name === name) {
    const expected = checker.getContextualType(parent.parent);
    const choices = expected?.isUnion() ? expected.types : [expected];
    return choices.map((type) => type?.getProperty(name.text)).find(Boolean);
  }
  const symbol = checker.getSymbolAtLocation(name);
  return symbol && resolved(symbol, checker);
}

/** The declarations of all that these files use. To import a name is not to use it. */
function usedIn(files, checker) {
  const used = new Set();
  const visit = (node) => {
    if (ts.isIdentifier(node)) {
      meaningOf(node, checker)?.declarations?.forEach((declaration) => used.add(declaration));
    } else if (!ts.isImportDeclaration(node)) {
      ts.forEachChild(node, visit);
    }
  };
  files.forEach(visit);
  return used;
}

const hasWord = (text, word) => new RegExp(`(?<![\\w.])${word.replace('.', '\\.')}(?!\\w)`).test(text);

function theirDecorators() {
  const isDecorator = ([name, value]) =>
    /^[A-Z]/.test(name) && typeof value === 'function' && !String(value).startsWith('class');
  return Object.entries(createRequire(import.meta.url)('class-validator'))
    .filter(isDecorator)
    .map(([name]) => `@${name}`);
}

/** Checks the manual's examples, which are source files of this program, and its look-up page. */
export async function checkCoverage(program, entriesFile, examples) {
  const checker = program.getTypeChecker();
  const features = featuresOf(entriesFile, checker);
  const lookUp = readPage(LOOK_UP);
  const titlesOf = (list) => list.map(({ title }) => title);

  await check('every type, rule, call and option has an example', () => {
    const used = usedIn(examples, checker);
    // Each overload of a function declares its options anew, and an example of one is enough.
    const shown = titlesOf(features.filter(({ declarations }) => declarations.some((each) => used.has(each))));
    expectNone(titlesOf(features).filter((title) => !shown.includes(title)));
  });
  await check(`${LOOK_UP} names every type, rule, call and option`, () => {
    const ours = tablesOf(lookUp).flatMap(({ rows }) => rows.map((cells) => cells.at(-1)));
    const code = ours.join().match(/`.+?`/g).join();
    expectNone(titlesOf(features.filter(({ word }) => !hasWord(code, word))));
  });
  await check(`${LOOK_UP} names every decorator of class-validator`, () =>
    expectNone(theirDecorators().filter((name) => !hasWord(lookUp.prose, name))),
  );
}
