import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from './build';

const TESTS = join(ROOT, '__tests__');
const { config } = ts.readConfigFile(join(TESTS, 'tsconfig.json'), ts.sys.readFile);
const project = ts.parseJsonConfigFileContent(config, ts.sys, TESTS);

/** Every TypeScript file of the tests. */
export const TEST_FILES = project.fileNames;

// Parsing the standard library takes longer than checking a short program, so programs share what was parsed.
const parsed = new Map<string, ts.SourceFile | undefined>();

function hostWith(options: ts.CompilerOptions, texts: Record<string, string>): ts.CompilerHost {
  const host = ts.createCompilerHost(options);
  return {
    ...host,
    getSourceFile(path, version) {
      if (path in texts) {
        return ts.createSourceFile(path, texts[path], version);
      }
      if (!parsed.has(path)) {
        parsed.set(path, host.getSourceFile(path, version));
      }
      return parsed.get(path);
    },
  };
}

function errorsIn(program: ts.Program, path: string) {
  const file = program.getSourceFile(path)!;
  const diagnostics = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  return diagnostics.map(({ start = 0, length = 0, messageText }) => ({
    line: file.getLineAndCharacterOfPosition(start).line + 1,
    text: file.text.slice(start, start + length),
    message: ts.flattenDiagnosticMessageText(messageText, ' '),
  }));
}

/** Compiles files together, and gives a function that lists the errors in one of them. */
export function typeCheck(paths: string[]) {
  const program = ts.createProgram(paths, project.options, hostWith(project.options, {}));
  return (path: string) => errorsIn(program, path);
}

/** What the compiler says of a program, under the tests' options and these. */
export function typeErrorsOf(source: string, changes: ts.CompilerOptions = {}) {
  const path = join(TESTS, 'program.ts').replaceAll('\\', '/');
  const options = { ...project.options, types: [], ...changes };
  return errorsIn(ts.createProgram([path], options, hostWith(options, { [path]: source })), path);
}
