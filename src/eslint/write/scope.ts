// Finds the name by which a place in a file can refer to something, and notes the imports that this takes.
/// <reference types="node" />
import { posix } from 'node:path';
import ts from 'typescript';
import { knownModulesOf, originOfSymbol } from '../project/origins';
import { type Project, symbolAt, targetOf } from '../project/project';
import { type ImportedName, importsOf, moduleOf, namesOf, type Need } from './imports';

const ENTRIES = new Map([
  ['Returns', 'modelith/nest'],
  ['ModelPipe', 'modelith/nest'],
  ['asValidated', 'modelith/class-validator'],
]);

const ANY_MEANING = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;

/** The names that are visible at one place. */
export class Scope {
  readonly needs: Need[] = [];
  private readonly file: ts.SourceFile;

  constructor(
    private readonly project: Project,
    private readonly place: ts.Node,
  ) {
    this.file = place.getSourceFile();
  }

  /** The code for an export of modelith. */
  api(name: string): string {
    const isIt = (symbol: ts.Symbol): boolean => originOfSymbol(this.project, symbol) === name;
    return this.imported(isIt) ?? this.add(ENTRIES.get(name) ?? this.entry(), name);
  }

  /** The code for a class or an enum. Undefined if it is not exported, or no import is sure to find it. */
  nameOf(symbol: ts.Symbol): string | undefined {
    const declaration = symbol.valueDeclaration as ts.Declaration;
    const name = ts.getNameOfDeclaration(declaration)?.getText() ?? '';
    const isIt = (each: ts.Symbol): boolean => each.valueDeclaration === declaration;
    const visible = this.visible(name);
    if (visible && isIt(visible)) {
      return name;
    }
    const imported = this.imported(isIt);
    if (imported || !ts.isModuleBlock(declaration.parent)) {
      return imported ?? this.addExport(isIt, declaration.getSourceFile(), name);
    }
    const namespace = symbolAt(this.project, declaration.parent.parent.name) as ts.Symbol;
    const owner = this.exportOf(namespace, isIt) && this.nameOf(namespace);
    return owner && `${owner}.${name}`;
  }

  private visible(name: string): ts.Symbol | undefined {
    return this.project.checker.resolveName(name, this.place, ANY_MEANING, false);
  }

  private exportOf(module: ts.Symbol | undefined, isIt: (symbol: ts.Symbol) => boolean): string | undefined {
    const isModule = module && module.flags & ts.SymbolFlags.Module;
    const isValue = ({ declarations = [] }: ts.Symbol): boolean => !declarations.some(ts.isTypeOnlyExportDeclaration);
    const exports = isModule ? this.project.checker.getExportsOfModule(module) : [];
    return exports.find((each) => isIt(targetOf(this.project, each)) && isValue(each))?.name;
  }

  /** The code for something that the file imports, by a name of its own or as a member of a namespace. */
  private imported(isIt: (symbol: ts.Symbol) => boolean): string | undefined {
    for (const statement of importsOf(this.file)) {
      for (const binding of namesOf(statement)) {
        const local = binding.name as ts.Identifier;
        const target = symbolAt(this.project, local) as ts.Symbol;
        const member = ts.isNamespaceImport(binding) && this.exportOf(target, isIt);
        if ((member || isIt(target)) && this.isUsable(binding, statement, isIt)) {
          this.needs.push(...(ts.isTypeOnlyImportDeclaration(binding) ? [binding] : []));
          return member ? `${local.text}.${member}` : local.text;
        }
      }
    }
    return undefined;
  }

  /** An import is of no use if a nearer name hides it, or if its module exports only the type. */
  private isUsable(name: ImportedName, from: ts.ImportDeclaration, isIt: (symbol: ts.Symbol) => boolean): boolean {
    const isHidden = !this.visible((name.name as ts.Identifier).text)?.declarations?.includes(name);
    return !isHidden && !!this.exportOf(symbolAt(this.project, from.moduleSpecifier), isIt);
  }

  /** A file that takes its rules from `modelith/valid` stays on `modelith/mini`, if the project uses that. */
  private entry(): string {
    const modules = importsOf(this.file).map(moduleOf);
    const isSmall = modules.includes('modelith/valid') && !modules.includes('modelith');
    const hasMini = knownModulesOf(this.project, this.project.program).has('modelith/mini');
    return modules.includes('modelith/mini') || (isSmall && hasMini) ? 'modelith/mini' : 'modelith';
  }

  private add(from: string, name: string, preferred = name): string {
    const isTaken = (local: string): boolean =>
      !!this.visible(local) || this.needs.some((need) => 'from' in need && need.local === local && need.from !== from);
    let local = preferred;
    for (let count = 2; isTaken(local); count++) {
      local = `${preferred}${count}`;
    }
    this.needs.push({ from, name, local });
    return local;
  }

  /** Imports from a module that the file has already, or else from the project's file that declares it. */
  private addExport(isIt: (symbol: ts.Symbol) => boolean, home: ts.SourceFile, local: string): string | undefined {
    const modules: [string, ts.Node][] = importsOf(this.file).map((each) => [moduleOf(each), each.moduleSpecifier]);
    if (!home.isDeclarationFile && home !== this.file && !this.project.program.isSourceFileFromExternalLibrary(home)) {
      modules.push([this.pathTo(home), home]);
    }
    for (const [from, node] of modules) {
      const name = this.exportOf(this.project.checker.getSymbolAtLocation(node), isIt);
      if (name) {
        return this.add(from, name, local || name);
      }
    }
    return undefined;
  }

  /** A relative path, with the ending that the file's other imports have. */
  private pathTo({ fileName }: ts.SourceFile): string {
    const sample = importsOf(this.file)
      .map(moduleOf)
      .find((each) => each.startsWith('.'));
    const path = posix.relative(posix.dirname(this.file.fileName), fileName).replace(/^(?!\.\.\/)/, './');
    if (sample && /\.[cm]?ts$/.test(sample)) {
      return path;
    }
    const hasEnding = !sample || /\.[cm]?js$/.test(sample) || /\.[cm]ts$/.test(path);
    return path.replace(/\.([cm]?)tsx?$/, hasEnding ? '.$1js' : '');
  }
}
