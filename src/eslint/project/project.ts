import ts from 'typescript';
import type { Compiler } from '../../printer';

/** The program that is being linted. */
export interface Project extends Compiler {
  program: ts.Program;
  /** Whether the build emits `design:type`. */
  hasMetadata: boolean;
  /** Without `strictNullChecks`, the compiler's types have lost their null and undefined. */
  keepsNull: boolean;
}

// An editor makes a new program on each edit, and so starts afresh.
const projects = new WeakMap<ts.Program, Project>();

/** One project for each program, so that every file and rule shares what has been found. */
export function projectOf(program: ts.Program, metadata: boolean | undefined): Project {
  const options = program.getCompilerOptions();
  const hasMetadata = !!options.experimentalDecorators && (metadata ?? !!options.emitDecoratorMetadata);
  const known = projects.get(program);
  if (known?.hasMetadata === hasMetadata) {
    return known;
  }
  const isStrictByDefault = parseInt(ts.versionMajorMinor) >= 6;
  const keepsNull = options.strictNullChecks ?? options.strict ?? isStrictByDefault;
  const project = { ts, program, checker: program.getTypeChecker(), hasMetadata, keepsNull };
  projects.set(program, project);
  return project;
}

/** Makes a function remember its answers for as long as a project lasts. */
export function remembering<Key, Result>(
  find: (project: Project, key: Key) => Result,
): (project: Project, key: Key) => Result {
  const answers = new WeakMap<Project, Map<Key, Result>>();
  return (project, key) => {
    const known = answers.get(project) ?? new Map<Key, Result>();
    if (!known.has(key)) {
      answers.set(project, known);
      known.set(key, find(project, key));
    }
    return known.get(key) as Result;
  };
}

/** What a symbol stands for, through any imports and exports. */
export const targetOf = ({ checker }: Project, symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

/** What a name refers to, through any imports and exports. */
export function symbolAt(project: Project, node: ts.Node): ts.Symbol | undefined {
  const isShorthand = ts.isShorthandPropertyAssignment(node.parent);
  const { checker } = project;
  const symbol = isShorthand
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  return symbol && targetOf(project, symbol);
}
