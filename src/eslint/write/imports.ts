import ts from 'typescript';
import { append, type Edit, insert, lineBreakOf, lineEndOf } from './edits';

/** An import that a fix needs: a new one, or one of a type that must become one of a value. */
export type Need = { from: string; name: string; local: string } | ImportedName;

/** The part of an import that makes one name. */
export type ImportedName = ts.ImportSpecifier | ts.NamespaceImport | ts.ImportClause;

/** A file's imports. */
export const importsOf = (file: ts.SourceFile): ts.ImportDeclaration[] =>
  file.statements.filter(ts.isImportDeclaration);

/** The module that an import names. */
export const moduleOf = ({ moduleSpecifier }: ts.ImportDeclaration): string =>
  (moduleSpecifier as ts.StringLiteral).text;

function bracesOf({ importClause }: ts.ImportDeclaration): ts.NodeArray<ts.ImportSpecifier> | undefined {
  const bindings = importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings.elements : undefined;
}

/** The names that an import makes. */
export function namesOf(statement: ts.ImportDeclaration): ImportedName[] {
  const clause = statement.importClause;
  const bindings = clause?.namedBindings;
  const whole = bindings && ts.isNamespaceImport(bindings) ? [bindings] : [];
  return [...(clause?.name ? [clause] : []), ...whole, ...(bracesOf(statement) ?? [])];
}

/** The quote that a file uses, going by its first import. */
export const quoteOf = (file: ts.SourceFile): string => importsOf(file)[0]?.moduleSpecifier.getText()[0] ?? "'";

function withoutTypeKeyword(node: ts.Node): Edit {
  const start = node.getStart();
  return { range: [start, start + node.getText().search(/(?<=^type\s*)\S/)], text: '' };
}

/** Makes values of some names of an import. The others stay types. */
function asValues(statement: ts.ImportDeclaration, needs: Need[]): Edit[] {
  const names = namesOf(statement);
  const wanted = names.filter((name) => needs.includes(name));
  if (!wanted.length || !statement.importClause?.isTypeOnly) {
    return wanted.map(withoutTypeKeyword);
  }
  const others = names.filter((name) => !wanted.includes(name));
  return [withoutTypeKeyword(statement.importClause), ...others.map((name) => insert(name.getStart(), 'type '))];
}

const byName = (first: string, second: string): number => first.localeCompare(second, 'en');

/** Adds names to braces. Sorted names stay sorted, and names on lines of their own get one each. */
function intoBraces(braces: ts.NodeArray<ts.ImportSpecifier>, added: string[]): Edit[] {
  const present = braces.map((each) => (each.propertyName ?? each.name).text);
  const isSorted = present.join() === [...present].sort(byName).join();
  const placeOf = (name: string): number => (isSorted ? present.findIndex((each) => byName(each, name) > 0) : -1);
  const last = added.filter((name) => placeOf(name) < 0);
  const between = added
    .filter((name) => !last.includes(name))
    .map((name) => {
      const next = braces[placeOf(name)];
      const [gap] = /(\r?\n[ \t]*)?$/.exec(next.getSourceFile().text.slice(next.pos, next.getStart())) as string[];
      return insert(next.getStart(), `${name},${gap || ' '}`);
    });
  return last.length ? [...between, append(braces, last)] : between;
}

function newStatement(file: ts.SourceFile, from: string, names: string[]): Edit {
  const imports = importsOf(file);
  // Packages come before a project's own files.
  const packages = from.startsWith('.') ? [] : imports.filter((each) => !moduleOf(each).startsWith('.'));
  const previous = packages.at(-1) ?? imports.at(-1);
  const quote = quoteOf(file);
  const statement = `import { ${names.join(', ')} } from ${quote}${from}${quote}`;
  if (!previous) {
    return insert(file.statements[0].getStart(file, true), `${statement};${lineBreakOf(file)}`);
  }
  const end = previous.getText().endsWith(';') ? ';' : '';
  return insert(lineEndOf(previous) ?? previous.end, lineBreakOf(file) + statement + end);
}

/** The edits that give a file these imports. */
export function importEdits(file: ts.SourceFile, needs: Need[]): Edit[] {
  const added = new Map<string, Set<string>>();
  for (const need of needs) {
    if ('from' in need) {
      const specifier = need.name === need.local ? need.name : `${need.name} as ${need.local}`;
      added.set(need.from, (added.get(need.from) ?? new Set<string>()).add(specifier));
    }
  }
  const imports = importsOf(file);
  const additions = [...added].flatMap(([from, specifiers]) => {
    const names = [...specifiers].sort(byName);
    const candidates = imports.filter((each) => moduleOf(each) === from && !each.importClause?.isTypeOnly);
    const braces = candidates.map(bracesOf).find(Boolean);
    return braces ? intoBraces(braces, names) : newStatement(file, from, names);
  });
  return [...additions, ...imports.flatMap((statement) => asValues(statement, needs))];
}
