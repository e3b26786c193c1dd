// A project in memory, which imports the library from its source. Each parse makes a new program, as an editor's does.
import { join } from 'node:path';
import { Linter } from 'eslint';
import modelith from 'modelith/eslint';
import ts from 'typescript';
import { parser as typeScriptParser } from 'typescript-eslint';

const ROOT = join(__dirname, '../../..');
const FOLDER = join(ROOT, '__tests__/eslint/in-memory');

/** The file that is linted. */
export const MAIN = join(FOLDER, 'main.ts');

/** The rest of a project. */
export interface Setup {
  /** By their paths from the linted file. */
  files?: Record<string, string>;
  compiler?: ts.CompilerOptions;
}

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.CommonJS,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  strict: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  skipLibCheck: true,
  types: [],
  paths: { modelith: [join(ROOT, 'src/index.ts')], 'modelith/*': [join(ROOT, 'src/*/index.ts')] },
};

/** The options for standard decorators. */
export const STANDARD = { experimentalDecorators: false, emitDecoratorMetadata: false };

const disk = ts.createCompilerHost(OPTIONS);
const parsed = new Map<string, ts.SourceFile | undefined>();
const resolved = new Map<string, ts.ResolvedModuleWithFailedLookupLocations>();

/** The program of a project whose main file has this code. */
export function programOf(code: string, { files = {}, compiler }: Setup = {}): ts.Program {
  const texts = new Map(
    Object.entries({ ...files, 'main.ts': code }).map(([path, text]) => [join(FOLDER, path), text]),
  );
  const host: ts.CompilerHost = {
    ...disk,
    fileExists: (path) => texts.has(path) || disk.fileExists(path),
    readFile: (path) => texts.get(path) ?? disk.readFile(path),
    directoryExists: (path) => [...texts.keys()].some((each) => each.startsWith(path)) || ts.sys.directoryExists(path),
    getSourceFile(path, settings) {
      if (texts.has(path)) {
        return ts.createSourceFile(path, texts.get(path)!, settings, true);
      }
      if (!parsed.has(path)) {
        parsed.set(path, disk.getSourceFile(path, settings));
      }
      return parsed.get(path);
    },
    resolveModuleNameLiterals: (literals, from) =>
      literals.map(({ text }) => {
        const key = `${from} ${text}`;
        if (texts.has(from) || !resolved.has(key)) {
          resolved.set(key, ts.resolveModuleName(text, from, OPTIONS, host));
        }
        return resolved.get(key)!;
      }),
  };
  const roots = [...texts.keys()].filter((path) => path.endsWith('.ts'));
  return ts.createProgram(roots, { ...OPTIONS, ...compiler }, host);
}

/** The compiler's errors in the main file. */
export function compilerErrorsIn(program: ts.Program): string[] {
  const file = program.getSourceFile(MAIN);
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(({ messageText }) =>
    ts.flattenDiagnosticMessageText(messageText, '\n'),
  );
}

let last: { key: string; program: ts.Program } | undefined;

/** The program of the last parse, if that was of the same project. */
export function sharedProgramOf(code: string, setup: Setup = {}): ts.Program {
  const key = JSON.stringify([code, setup]);
  last = last?.key === key ? last : { key, program: programOf(code, setup) };
  return last.program;
}

/** typescript-eslint's parser. It takes the rest of the project as the option `setup`. */
export const parser = {
  meta: { name: 'in-memory' },
  parseForESLint: (code: string, { setup, ...options }: any) =>
    (typeScriptParser as any).parseForESLint(code, { ...options, programs: [sharedProgramOf(code, setup)] }),
};

/** Runs `eslint --fix` with the recommended config. */
export function fixed(code: string, setup?: Setup, settings: object = {}): Linter.FixReport {
  const own = { languageOptions: { parser, parserOptions: { setup } }, settings: { ...settings } };
  return new Linter({ cwd: ROOT }).verifyAndFix(code, [modelith.configs.recommended, own], MAIN);
}
