import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/build';

// ts-jest only transpiles, so these programs go through the compiler itself. An unused @ts-expect-error is an error.
const pathOf = (name: string) => join(__dirname, 'programs', name);
const { config } = ts.readConfigFile(join(ROOT, '__tests__/tsconfig.json'), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, join(ROOT, '__tests__'));

const WRONG = pathOf('wrong-field.ts');
const host = ts.createCompilerHost(options);
host.readFile = (path) =>
  path === WRONG ? "import { asString } from 'modelith'; class A { @asString() a!: number }" : ts.sys.readFile(path);
const program = ts.createProgram([pathOf('results.ts'), pathOf('fields.ts'), WRONG], { ...options, types: [] }, host);

function errorsIn(path: string) {
  const file = program.getSourceFile(path)!;
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start, messageText }) =>
      `line ${file.getLineAndCharacterOfPosition(start!).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
  );
}

test('results have exactly their inferred types', () => {
  expect(errorsIn(pathOf('results.ts'))).toEqual([]);
});

test('an as* decorator compiles only on a field that can hold its type', () => {
  expect(errorsIn(pathOf('fields.ts'))).toEqual([]);
});

test('the error on a wrong field says why', () => {
  expect(errorsIn(WRONG)).toEqual([expect.stringContaining('cannot hold the loaded type')]);
});
