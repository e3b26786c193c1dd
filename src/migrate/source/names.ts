import type { Declaration, Expression, FunctionLikeDeclaration, Identifier, Node, Symbol } from 'typescript';
import { ts } from './compiler';
import type { Project } from './project';
import { bare, nodesIn, qualified } from './syntax';

/** An export of an installed package. */
export interface Origin {
  package: string;
  name: string;
}

/** Answers what the names in a project stand for. */
export interface Names {
  /** The declaration behind a name, through imports and re-exports. */
  declarationOf(node: Node): Declaration | undefined;
  /** The package export behind a name. A project's own `IsString` has none. */
  originOf(node: Node): Origin | undefined;
  /** Where a declaration is mentioned, apart from imports and exports. */
  usesOf(declaration: Declaration): Node[];
  /** Where the exports of packages are mentioned, apart from imports, exports and types. */
  packageUses: { node: Node; origin: Origin }[];
  /** An expression, or the value of the constant that it names. */
  valueOf(node: Expression): Expression;
  /** The function that an expression is or names, if its body is in the project. */
  functionOf(node: Expression): FunctionLikeDeclaration | undefined;
}

const packageIn = (specifier: string): string => /^(@[^/]+\/)?[^/]*/.exec(specifier)![0];

const isLinking = (node: Node): boolean =>
  !!ts.findAncestor(
    node,
    (each) => ts.isImportDeclaration(each) || ts.isExportDeclaration(each) || ts.isImportEqualsDeclaration(each),
  ) || ts.isExportAssignment(node.parent);

/** The module that an import or a re-export names. */
export function specifierOf(declaration: Node | undefined): string | undefined {
  const link = ts.findAncestor(declaration, (each) => ts.isImportDeclaration(each) || ts.isExportDeclaration(each));
  return (link as { moduleSpecifier?: { text: string } } | undefined)?.moduleSpecifier?.text;
}

/** Indexes a project's names. */
export function namesOf({ checker, files }: Project): Names {
  const own = new Set(files);

  function symbolOf(node: Node): Symbol | undefined {
    return node.parent && ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
  }

  function targetOf(node: Node): Symbol | undefined {
    const symbol = symbolOf(node);
    return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  }

  function declarationOf(node: Node): Declaration | undefined {
    const symbol = targetOf(node);
    return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
  }

  // This goes by the import's text, and so also works where the package is not installed.
  function importedOrigin(symbol: Symbol | undefined): Origin | undefined {
    if (!symbol || !(symbol.flags & ts.SymbolFlags.Alias)) {
      return undefined;
    }
    const link = symbol.declarations?.[0] as (Node & { propertyName?: { text: string } }) | undefined;
    const specifier = specifierOf(link);
    const next = checker.getImmediateAliasedSymbol(symbol);
    const isOwn = next?.declarations?.some((each) => own.has(each.getSourceFile()));
    if (!link || !specifier || specifier.startsWith('.') || isOwn) {
      return importedOrigin(next);
    }
    const isWhole = ts.isNamespaceImport(link) || ts.isImportClause(link) || ts.isNamespaceExport(link);
    return { package: packageIn(specifier), name: isWhole ? '*' : (link.propertyName?.text ?? symbol.name) };
  }

  function originOf(node: Node): Origin | undefined {
    if (ts.isPropertyAccessExpression(node)) {
      const holder = originOf(node.expression);
      return holder?.name === '*' ? { package: holder.package, name: node.name.text } : undefined;
    }
    const symbol = ts.isIdentifier(node) ? symbolOf(node) : undefined;
    if (!symbol || !(symbol.flags & ts.SymbolFlags.Alias)) {
      return undefined;
    }
    const imported = importedOrigin(symbol);
    // A file of the project may pass a package on with `export *`.
    const target = checker.getAliasedSymbol(symbol);
    const path = target.declarations?.[0]?.getSourceFile().fileName ?? '';
    const installed = /.*\/node_modules\/((@[^/]+\/)?[^/]+)/.exec(path)?.[1];
    const isPassedOn = installed && (!imported || /^class-(validator|transformer)$/.test(installed));
    return isPassedOn && imported?.package !== installed ? { package: installed, name: target.name } : imported;
  }

  const byText = new Map<string, Identifier[]>();
  const localNames = new Map<Declaration, Set<string>>();
  const packageUses: Names['packageUses'] = [];
  for (const file of files) {
    const fromPackages = new Set<string>();
    const mentions: Identifier[] = [];
    for (const name of nodesIn(file, ts.isIdentifier)) {
      if (!isLinking(name)) {
        mentions.push(name);
        continue;
      }
      const declaration = declarationOf(name);
      if (declaration) {
        localNames.set(declaration, (localNames.get(declaration) ?? new Set<string>()).add(name.text));
      }
      if (originOf(name)) {
        fromPackages.add(name.text);
      }
    }
    for (const name of mentions) {
      const alike = byText.get(name.text) ?? [];
      byText.set(name.text, alike);
      alike.push(name);
      let origin = fromPackages.has(name.text) && !ts.isPartOfTypeNode(name) ? originOf(name) : undefined;
      let node: Node = name;
      if (origin?.name === '*' && ts.isPropertyAccessExpression(name.parent)) {
        node = name.parent;
        origin = originOf(node);
      }
      if (origin && !ts.findAncestor(node, (each) => ts.isTypeQueryNode(each) || ts.isTypeReferenceNode(each))) {
        packageUses.push({ node, origin });
      }
    }
  }

  function usesOf(declaration: Declaration): Node[] {
    const name = ts.getNameOfDeclaration(declaration);
    return [...new Set([name?.getText() ?? '', ...(localNames.get(declaration) ?? [])])]
      .flatMap((text) => byText.get(text) ?? [])
      .filter((each) => each !== name && declarationOf(each) === declaration)
      .map(qualified);
  }

  function valueOf(node: Expression, depth = 0): Expression {
    const inner = bare(node);
    const declaration = ts.isIdentifier(inner) && depth < 10 ? declarationOf(inner) : undefined;
    if (declaration && ts.isExportAssignment(declaration)) {
      return valueOf(declaration.expression, depth + 1);
    }
    const isConstant =
      declaration && ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
    return isConstant && declaration.initializer ? valueOf(declaration.initializer, depth + 1) : inner;
  }

  function functionOf(node: Expression): FunctionLikeDeclaration | undefined {
    const value = valueOf(node);
    const found = ts.isArrowFunction(value) || ts.isFunctionExpression(value) ? value : declarationOf(value);
    return found && ts.isFunctionLike(found) && 'body' in found && found.body ? found : undefined;
  }

  return { declarationOf, originOf, usesOf, packageUses, valueOf, functionOf };
}
