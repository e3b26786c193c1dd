// Reads the installed library's types as an editor does, through TypeScript's language service.
import { cpSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { fromRoot, manifest, subEntries } from '../support/paths.js';

/** The specifier of each entry, such as `modelith/valid`. */
export const ENTRIES = ['modelith', ...subEntries.map((name) => `modelith/${name}`)];

/** Gives a folder its own copy of the consumer's install, beside the optional peers that some entries' types import. */
export function installWithPeers(folder, consumer) {
  const modules = join(folder, 'node_modules');
  cpSync(join(consumer, 'node_modules/modelith'), join(modules, 'modelith'), { recursive: true });
  for (const name of Object.keys(manifest.peerDependencies)) {
    if (existsSync(fromRoot('node_modules', name))) {
      mkdirSync(dirname(join(modules, name)), { recursive: true });
      symlinkSync(fromRoot('node_modules', name), join(modules, name), 'junction');
    }
  }
}

/** A language service for one file, which is open in the editor and not on disk. */
export function editorFor(path, text) {
  const options = { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, strict: true, types: [] };
  const readFile = (name) => (name === path ? text : ts.sys.readFile(name));
  return ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [path],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(readFile(name) ?? ''),
  });
}

/** What a module or namespace exports, with the members of each namespace in its place. */
function exportsUnder(path, symbol, checker) {
  return checker.getExportsOfModule(symbol).flatMap((member) => {
    const target = member.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(member) : member;
    const isNamespace = (target.flags & ts.SymbolFlags.Value) === ts.SymbolFlags.ValueModule;
    const own = { path: [...path, member.name], isValue: (target.flags & ts.SymbolFlags.Value) !== 0, isNamespace };
    return isNamespace ? [own, ...exportsUnder(own.path, target, checker)] : [own];
  });
}

/** The name under which `IMPORTS` imports an entry. */
const aliasOf = (entry) => entry.replace(/\W/g, '_');

// Its one export is the default, which by require is the module itself.
const PLUGIN = 'modelith/eslint';

const importOf = (entry) => `import ${entry === PLUGIN ? '' : '* as '}${aliasOf(entry)} from '${entry}';\n`;

/** Statements that import all of each entry. */
export const IMPORTS = ENTRIES.map(importOf).join('');

/** Each export of each entry, with the path that reaches it after `IMPORTS`, such as `['modelith', 'valid', 'min']`. */
export function packedExports(folder) {
  const file = join(folder, 'entries.mts');
  const program = editorFor(file, IMPORTS).getProgram();
  const checker = program.getTypeChecker();
  return program.getSourceFile(file).statements.flatMap(({ moduleSpecifier }) => {
    const entry = checker.getSymbolAtLocation(moduleSpecifier);
    if (!entry) {
      throw new Error(`${moduleSpecifier.text} has no types`);
    }
    const path = [aliasOf(moduleSpecifier.text)];
    return moduleSpecifier.text === PLUGIN ? [{ path, isValue: true }] : exportsUnder(path, entry, checker);
  });
}
