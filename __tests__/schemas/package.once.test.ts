import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { ROOT } from '../support/build';

const PROGRAM = `
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { schemaOf } from 'modelith';
class User { name = ''; }
const schema = schemaOf([User], { keys: 'property', coerce: true });
export const both: StandardSchemaV1<unknown, User[]> & StandardJSONSchemaV1<unknown, User[]> = schema;
export const name: StandardSchemaV1.InferOutput<typeof schema>[0]['name'] = 'Ann';
export const wrong: StandardSchemaV1<unknown, number> = schema;
`;

test('schemaOf type-checks against the specification, with its own output type only', () => {
  const path = join(__dirname, 'program.ts');
  const { config } = ts.readConfigFile(join(ROOT, '__tests__/tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, join(ROOT, '__tests__'));
  const host = ts.createCompilerHost(options);
  host.readFile = (each) => (each === path ? PROGRAM : ts.sys.readFile(each));
  const program = ts.createProgram([path], { ...options, types: [], exactOptionalPropertyTypes: true }, host);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(path));
  expect(errors.map(({ start, length }) => PROGRAM.slice(start, start! + length!))).toEqual(['wrong']);
}, 60_000);

test('the package does not import the specification', () => {
  const folder = join(ROOT, 'src/schemas');
  const sources = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  expect(sources.join()).not.toContain('@standard-schema');
});

test('a bundle that uses neither call holds none of their code', () => {
  const filesIn = (names: string) => {
    const { outputs } = buildSync({
      stdin: { contents: `export { ${names} } from './src/index'`, resolveDir: ROOT },
      bundle: true,
      write: false,
      metafile: true,
      format: 'esm',
      // Without the help of "sideEffects", only code that is pure at its top level is dropped.
      ignoreAnnotations: true,
    }).metafile;
    const { inputs } = Object.values(outputs)[0];
    return Object.keys(inputs).filter((path) => path.includes('src/schemas/') && inputs[path].bytesInOutput);
  };
  expect(filesIn('property, load, dump')).toEqual([]);
  expect(filesIn('jsonSchemaOf')).not.toEqual([]);
});
