import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from '../../../support/build';

test('the package does not import the specification', () => {
  const folder = join(ROOT, 'src');
  const sources = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => readFileSync(join(folder, name), 'utf8'));
  expect(sources.join()).not.toContain("'@standard-schema");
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
    return Object.keys(inputs).filter((path) => /\/(schemas|json-schema)\//.test(path) && inputs[path].bytesInOutput);
  };
  expect(filesIn('property, load, dump')).toEqual([]);
  expect(filesIn('jsonSchemaOf')).not.toEqual([]);
});
