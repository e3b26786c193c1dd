// The bundles of "the README's class" are made from the README itself, so that its figure cannot drift from its example.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { rootPath } from '../paths.js';

function readExample() {
  const [, code] = /^```ts\n([^]*?)^```/m.exec(readFileSync(rootPath('README.md'), 'utf8'));
  const [, name, data] = /\bload\((\w+), (\{.*?\})\)/.exec(code) ?? [];
  if (!name) {
    throw new Error("The README's first example should have a call such as load(User, { ... }), on one line.");
  }
  const { statements } = ts.createSourceFile('readme.ts', code, ts.ScriptTarget.Latest, true);
  return {
    name,
    data,
    imports: statements.filter(ts.isImportDeclaration),
    classes: statements.filter(ts.isClassDeclaration),
  };
}

/** The same names from another entry, with the rules from `modelith/valid`. */
function importsFrom(entry, imports) {
  const names = imports.flatMap(({ importClause }) => importClause.namedBindings.elements ?? []);
  const others = names.map((name) => name.getText()).filter((name) => name !== 'valid');
  return [`import { ${others.join(', ')} } from '${entry}';`, "import * as valid from 'modelith/valid';"];
}

/**
 * A program that loads and dumps the class of the README's first example, and exports that example's good data.
 * It imports from `entry`, or else as the README does.
 */
export function readmeProgram(entry) {
  const { name, data, imports, classes } = readExample();
  const callsFrom = entry ?? imports[0].moduleSpecifier.text;
  return [
    ...(entry ? importsFrom(entry, imports) : imports.map((statement) => statement.getText())),
    `import { dump as dumpValue, load as loadValue } from '${callsFrom}';`,
    ...classes.map((statement) => statement.getText()),
    `export const roundTrip = (data: unknown) => dumpValue(loadValue(${name}, data));`,
    `export const sample = ${data};`,
  ].join('\n');
}
