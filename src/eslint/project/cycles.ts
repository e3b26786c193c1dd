// In an import cycle, one of the files runs before the classes that it imports exist.
import ts from 'typescript';
import { type Project, remembering, symbolAt } from './project';
import { decoratorsOf, hasModifier, specifierOf } from './syntax';

function isTypeOnly(statement: ts.Statement): boolean {
  if (!ts.isImportDeclaration(statement)) {
    return (statement as ts.ExportDeclaration).isTypeOnly;
  }
  const bindings = statement.importClause?.namedBindings;
  const names = bindings && ts.isNamedImports(bindings) && !statement.importClause?.name ? bindings.elements : [];
  return !!statement.importClause?.isTypeOnly || (names.length > 0 && names.every((name) => name.isTypeOnly));
}

function importedFiles(project: Project, statements: readonly ts.Statement[]): ts.SourceFile[] {
  return statements.flatMap((statement) => {
    const specifier = specifierOf(statement);
    const file = specifier && symbolAt(project, specifier)?.valueDeclaration;
    return file && ts.isSourceFile(file) && !file.isDeclarationFile ? file : [];
  });
}

type Reaches = (project: Project, from: ts.SourceFile, to: ts.SourceFile) => boolean;

function reachingBy(counts: (statement: ts.Statement) => boolean): Reaches {
  const importsOf = remembering((project, file: ts.SourceFile) =>
    importedFiles(project, file.statements.filter(counts)),
  );
  const reachOf = remembering((project, start: ts.SourceFile) => {
    const reached = new Set([start]);
    for (const file of reached) {
      importsOf(project, file).forEach((each) => reached.add(each));
    }
    return reached;
  });
  return (project, from, to) => from !== to && reachOf(project, from).has(to);
}

/** Whether one file imports another, through any others. Imports of types count, as a fix may make them real. */
export const mentions = reachingBy(() => true);

/** Whether running one file may run another. */
export const runs = reachingBy((statement) => !isTypeOnly(statement));

function isEsModule({ program }: Project, file: ts.SourceFile): boolean {
  const { module = ts.ModuleKind.ESNext } = program.getCompilerOptions();
  const isByFile = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return isByFile ? file.impliedNodeFormat === ts.ModuleKind.ESNext : module >= ts.ModuleKind.ES2015;
}

/** Whether a file needs a class or enum of another as soon as it runs, as it needs one that it extends. */
export function needsAtOnce(project: Project, file: ts.SourceFile, other: ts.SourceFile): boolean {
  // CommonJS records undefined for a class that does not exist yet. An ES module throws.
  const readsAnnotations = project.hasMetadata && isEsModule(project, file);
  const isOfOther = (name: ts.Node): boolean => symbolAt(project, name)?.valueDeclaration?.getSourceFile() === other;
  const isReflected = ({ type }: ts.PropertyDeclaration): boolean =>
    readsAnnotations && !!type && ts.isTypeReferenceNode(type) && isOfOther(type.typeName);
  function needs(node: ts.Node): boolean {
    if (ts.isIdentifier(node)) {
      return isOfOther(node);
    }
    if (ts.isPropertyDeclaration(node) && !hasModifier(node, ts.ModifierFlags.Static)) {
      return decoratorsOf(node).some((decorator) => needs(decorator) || isReflected(node));
    }
    if (ts.isFunctionLike(node)) {
      return decoratorsOf(node).some(needs);
    }
    const isInert = ts.isImportDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isTypeReferenceNode(node);
    return !isInert && !!ts.forEachChild(node, needs);
  }
  return needs(file);
}
