import type { Node, SourceFile } from 'typescript';
import { MARK } from './code';
import { ts } from './compiler';
import { type Edit, spliced } from './edits';
import { bracesOf, importsOf, moduleOf, type Wanted, withImports } from './imports';
import { nodesIn } from './syntax';

const declares = (node: Node): node is Node & { name: Node } =>
  (ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isBindingElement(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isImportSpecifier(node) ||
    ts.isImportClause(node) ||
    ts.isNamespaceImport(node)) &&
  !!node.name;

/** The name under which a file imports an export already. */
function localNameOf(file: SourceFile, from: string, name: string, isType: boolean): string | undefined {
  for (const statement of importsOf(file).filter((each) => moduleOf(each) === from)) {
    const bindings = statement.importClause?.namedBindings;
    if (name === '*' && bindings && ts.isNamespaceImport(bindings)) {
      return bindings.name.text;
    }
    const found = bracesOf(statement)?.elements.find((each) => (each.propertyName ?? each.name).text === name);
    if (found && (isType || !ts.isTypeOnlyImportDeclaration(found))) {
      return found.name.text;
    }
  }
  return undefined;
}

/** A name that nothing in a file declares. */
function freeName(scope: Node, wish: string): string {
  const taken = new Set(nodesIn(scope, declares).map((node) => node.name.getText()));
  let name = wish;
  for (let count = 2; taken.has(name); count++) {
    name = `${wish}${count}`;
  }
  return name;
}

/** A file's text after its edits, with its imports and line ends in order. */
function rewrite(file: SourceFile, edits: Edit[]): string {
  const lineEnd = /\r?\n/.exec(file.text)?.[0] ?? '\n';
  const wanted: Wanted[] = [];
  const locals = new Map<string, string>();

  function settle(mark: string, from: string, written: string): string {
    const name = written.replace(/^type /, '');
    const isType = name !== written;
    let local = locals.get(mark) ?? localNameOf(file, from, name, isType);
    if (!local) {
      const [exported, wish = name === '*' ? from.split('/').at(-1)!.replace(/\W/g, '_') : name] = name.split(' as ');
      local = freeName(file, wish);
      wanted.push({ from, name: exported, local, isType });
    }
    locals.set(mark, local);
    return local;
  }

  const withLineEnds = (text: string): string => text.replace(/\r?\n/g, lineEnd);
  const splices = edits.map((edit) => ({ ...edit, text: withLineEnds(edit.text.replace(MARK, settle)) }));
  return withImports(file, spliced(file.text, splices), wanted, lineEnd);
}

/** The new texts of the files that these edits are in. */
export function rewriteAll(edits: Edit[]): Map<SourceFile, string> {
  const byFile = new Map<SourceFile, Edit[]>();
  for (const edit of edits) {
    byFile.set(edit.file, [...(byFile.get(edit.file) ?? []), edit]);
  }
  return new Map([...byFile].map(([file, own]) => [file, rewrite(file, own)]));
}
