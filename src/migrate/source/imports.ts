import type { ImportDeclaration, NamedImports, SourceFile } from 'typescript';
import { ts } from './compiler';
import { after, before, type Edit, remove, removeItem, replace, spliced } from './edits';
import { indentOf, referencesIn } from './syntax';

const LINE_WIDTH = 80;

/** An import that new code needs. */
export interface Wanted {
  from: string;
  /** `*` for the whole module, or `default`. */
  name: string;
  local: string;
  isType: boolean;
}

/** A file's imports. */
export const importsOf = (file: SourceFile): ImportDeclaration[] => file.statements.filter(ts.isImportDeclaration);

/** The module that an import names. */
export const moduleOf = (statement: ImportDeclaration): string => statement.moduleSpecifier.getText().slice(1, -1);

/** The names in an import's braces. */
export function bracesOf({ importClause }: ImportDeclaration): NamedImports | undefined {
  const bindings = importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings : undefined;
}

const namesUsedIn = (file: SourceFile): Set<string> =>
  new Set(
    file.statements
      .filter((statement) => !ts.isImportDeclaration(statement))
      .flatMap(referencesIn)
      .map((name) => name.text),
  );

const isWhole = ({ name }: Wanted): boolean => name === '*' || name === 'default';

const specifierFor = ({ name, local }: Wanted): string => (name === local ? name : `${name} as ${local}`);

/** New import statements, in the manner of an existing one. */
function statementsFor(wanted: Wanted[], file: SourceFile): string[] {
  const [sample] = importsOf(file);
  const quote = sample?.moduleSpecifier.getText()[0] ?? "'";
  const end = !sample || sample.getText().endsWith(';') ? ';' : '';
  const indent = /^[ \t]+(?=[^\s*])/m.exec(file.text)?.[0] ?? '  ';
  const comma = /,\s*\n\s*[})\]]/.test(file.text) ? ',' : '';
  return [...new Set(wanted.map(({ from }) => from))].sort().flatMap((from) => {
    const tail = ` from ${quote}${from}${quote}${end}`;
    const parts = wanted.filter((each) => each.from === from);
    const wholes = parts
      .filter(isWhole)
      .map(({ name, local }) => `import ${name === '*' ? '* as ' : ''}${local}${tail}`);
    const lists = [false, true].flatMap((isType) => {
      const names = parts.filter((each) => !isWhole(each) && each.isType === isType).map(specifierFor);
      names.sort((a, b) => a.localeCompare(b, 'en'));
      const head = isType ? 'import type' : 'import';
      const line = `${head} { ${names.join(', ')} }${tail}`;
      const isLong = line.length > LINE_WIDTH && names.length > 1;
      const block = `${head} {\n${indent}${names.join(`,\n${indent}`)}${comma}\n}${tail}`;
      return names.length ? [isLong ? block : line] : [];
    });
    return [...lists, ...wholes];
  });
}

/** Edits the braces of an import that stays. */
function editBraces(braces: NamedImports, unused: (name: string) => boolean, added: string[]): Edit[] {
  const { elements } = braces;
  const kept = elements.filter(({ name }) => !unused(name.text));
  if (kept.length === elements.length && !added.length) {
    return [];
  }
  if (!braces.getText().includes('\n')) {
    const space = braces.getText()[1] === ' ' ? ' ' : '';
    return [replace(braces, `{${space}${[...kept.map((each) => each.getText()), ...added].join(', ')}${space}}`)];
  }
  const additions = added.map((name) => before(elements[0], `${name},\n${indentOf(elements[0])}`));
  const removals = elements.filter((each) => !kept.includes(each)).map((each) => removeItem(each, elements));
  // An addition goes in front of its line's removal, so that the line break stays with it.
  return kept.includes(elements[0]) || !added.length
    ? [...additions, ...removals]
    : [replace(elements[0], added.join(`,\n${indentOf(elements[0])}`)), ...removals.slice(1)];
}

/** The text of an edited file, with the imports that it now needs and without those that the edits left unused. */
export function withImports(original: SourceFile, text: string, wanted: Wanted[], lineEnd: string): string {
  const file = ts.createSourceFile(original.fileName, text, ts.ScriptTarget.Latest, true);
  const [usedBefore, usedNow] = [namesUsedIn(original), namesUsedIn(file)];
  const unused = (name: string): boolean => usedBefore.has(name) && !usedNow.has(name);
  const edits: Edit[] = [];
  const gone: ImportDeclaration[] = [];
  let missing = wanted;

  for (const statement of importsOf(file)) {
    const { name, namedBindings, isTypeOnly } = statement.importClause ?? {};
    const braces = bracesOf(statement);
    const whole = namedBindings && ts.isNamespaceImport(namedBindings) ? namedBindings.name : undefined;
    const locals = [name, whole, ...(braces?.elements.map((each) => each.name) ?? [])].flatMap((each) => each ?? []);
    const fits = (each: Wanted): boolean =>
      each.from === moduleOf(statement) && !isWhole(each) && each.isType === !!isTypeOnly;
    const added = braces?.elements.length ? missing.filter(fits) : [];
    missing = missing.filter((each) => !added.includes(each));
    if (locals.length && !added.length && locals.every((local) => unused(local.text))) {
      gone.push(statement);
    } else if (braces) {
      edits.push(...editBraces(braces, unused, added.map(specifierFor)));
    }
  }

  const lines = statementsFor(missing, file).join('\n');
  const heir = lines && (gone.find((each) => moduleOf(each).startsWith('class-')) ?? gone[0]);
  edits.push(...gone.map((statement) => (statement === heir ? replace(statement, lines) : remove(statement))));
  if (lines && !heir) {
    const all = importsOf(file);
    const last = all.filter((each) => !moduleOf(each).startsWith('.')).at(-1) ?? all.at(-1);
    const [first] = file.statements;
    const top = first.getStart(file, true);
    edits.push(last ? after(last, `\n${lines}`) : { file, start: top, end: top, text: `${lines}\n\n` });
  }
  const splices = edits.map((edit) => ({ ...edit, text: edit.text.replace(/\r?\n/g, lineEnd) }));
  return spliced(text, splices);
}
