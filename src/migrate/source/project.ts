import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import type { CompilerHost, CompilerOptions, Node, Program, SourceFile, TypeChecker } from 'typescript';
import { Refusal } from '../problems';
import { loadCompiler, ts } from './compiler';
import { isWithin, normalized, packageFolderOf, sourcesUnder } from './files';
import { findSettings, readSettings, textOf } from './settings';
import { lineOf } from './syntax';

/** What to read. */
export interface Request {
  /** The working directory. */
  folder: string;
  project?: string;
  /** The only files and folders whose classes may move. None means all. */
  paths: string[];
  /** Where the declarations of `modelith` and `modelith/*` are, for a project that has not installed it yet. */
  library: { folder: string; paths: Record<string, string[]> };
}

/** A parsed project. */
export interface Project {
  program: Program;
  checker: TypeChecker;
  /** The folder of its package. */
  root: string;
  /** Its own source files, also those that the tsconfig.json leaves out, since they may use a class too. */
  files: SourceFile[];
  hasStrictNulls: boolean;
  /** A field with no initial value is an own key all the same, as under `useDefineForClassFields`. */
  definesFields: boolean;
  hasModelith: boolean;
  /** Whether the classes of a file may move. */
  isChosen(file: SourceFile): boolean;
  /** A node's file and line, for people. */
  placeOf(node: Node): string;
  /** The program with these texts in place of its files'. */
  withTexts(texts: Map<string, string>): Program;
  /** The project as it is once its files have these texts. */
  after(texts: Map<string, string>): Project;
}

// Unlike the compiler's reader, this one keeps a byte-order mark, so that positions are those of the real text.
const readText = (path: string): string | undefined => {
  const text = ts.sys.readFile(path);
  return text !== undefined && !path.includes('/node_modules/') && readFileSync(path)[0] === 0xef
    ? `\uFEFF${text}`
    : text;
};

function programsOf(rootNames: string[], options: CompilerOptions): Project['withTexts'] {
  const base = ts.createCompilerHost(options, true);
  const parsed = new Map<string, SourceFile | undefined>();
  return (texts) => {
    const host: CompilerHost = {
      ...base,
      getSourceFile(path, version) {
        if (texts.has(path)) {
          return ts.createSourceFile(path, texts.get(path)!, version, true);
        }
        if (!parsed.has(path)) {
          const text = readText(path);
          parsed.set(path, text === undefined ? undefined : ts.createSourceFile(path, text, version, true));
        }
        return parsed.get(path);
      },
    };
    return ts.createProgram({ rootNames, options, host });
  };
}

/** The files that the tsconfig.json lists, and those that they import. */
function reachedFrom(names: string[], program: Program): Set<SourceFile> {
  const checker = program.getTypeChecker();
  const reached = new Set(names.flatMap((name) => program.getSourceFile(name) ?? []));
  for (const file of reached) {
    for (const statement of file.isDeclarationFile ? [] : file.statements) {
      const isLink = ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement);
      const target = isLink && statement.moduleSpecifier && checker.getSymbolAtLocation(statement.moduleSpecifier);
      if (target && target.valueDeclaration && ts.isSourceFile(target.valueDeclaration)) {
        reached.add(target.valueDeclaration);
      }
    }
  }
  return reached;
}

function chosenPaths({ folder, paths }: Request): string[] {
  return paths.map((path) => {
    if (!existsSync(normalized(folder, path))) {
      throw new Refusal(`There is no file or folder ${path}.`);
    }
    return normalized(realpathSync(normalized(folder, path)));
  });
}

function definesFields({ useDefineForClassFields, target }: CompilerOptions): boolean {
  const isModern = target === undefined ? parseInt(ts.version) >= 6 : target >= ts.ScriptTarget.ES2022;
  return useDefineForClassFields ?? isModern;
}

/** Reads and parses a project, or refuses with the reason. */
export function openProject(request: Request): Project {
  const { folder, library } = request;
  const path = findSettings(folder, request.project);
  const chosen = chosenPaths(request);
  const home = dirname(path);
  loadCompiler([home, folder, library.folder]);
  const settings = readSettings(path);
  const root = normalized(packageFolderOf(home) ?? home);

  const options: CompilerOptions = { ...settings.options, noEmit: true, skipLibCheck: true, noCheck: false };
  const hasModelith = !!ts.resolveModuleName('modelith', path, options, ts.sys).resolvedModule;
  if (!hasModelith) {
    options.paths = { ...options.paths, ...library.paths };
    options.pathsBasePath ??= home;
  }
  const withTexts = programsOf([...new Set([...settings.fileNames, ...sourcesUnder(root)])], options);
  const isLibrary = (name: string): boolean =>
    name.includes('/node_modules/') || (isWithin(name, library.folder) && !isWithin(name, root));
  const nameOf = (file: SourceFile): string => relative(folder, file.fileName).replaceAll('\\', '/');

  function projectWith(texts: Map<string, string>): Project {
    const program = withTexts(texts);
    const listed = reachedFrom(settings.fileNames, program);
    const files = program.getSourceFiles().filter((file) => !file.isDeclarationFile && !isLibrary(file.fileName));
    // A file that the tsconfig.json leaves out may be a template or a fixture, and need not parse.
    for (const file of files.filter((each) => listed.has(each))) {
      const [mistake] = program.getSyntacticDiagnostics(file);
      if (mistake) {
        const { line } = file.getLineAndCharacterOfPosition(mistake.start);
        throw new Refusal(`${nameOf(file)}:${line + 1} has a syntax error: ${textOf(mistake)}`);
      }
    }
    return {
      program,
      checker: program.getTypeChecker(),
      root,
      files,
      hasStrictNulls: options.strictNullChecks ?? options.strict ?? parseInt(ts.version) >= 6,
      definesFields: definesFields(options),
      hasModelith,
      isChosen: (file) => (chosen.length ? chosen.some((each) => isWithin(file.fileName, each)) : listed.has(file)),
      placeOf: (node) => `${nameOf(node.getSourceFile())}:${lineOf(node)}`,
      withTexts: (more) => withTexts(new Map([...texts, ...more])),
      after: (more) => projectWith(new Map([...texts, ...more])),
    };
  }

  return projectWith(new Map());
}
