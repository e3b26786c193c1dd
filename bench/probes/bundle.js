// Prints the gzipped size of a small program's browser bundle, after checking that the bundle works.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { analyzeMetafileSync, buildSync } from 'esbuild';
import { CONTENDERS } from '../catalog/contenders.js';
import { benchPath, builtPath, builtUrl } from '../paths.js';

const { name, home } = CONTENDERS[process.argv[2]];
const bundle = `${home}bundle/${name}.js`;
const { metafile } = buildSync({
  stdin: { contents: readFileSync(benchPath(`data/bundled/${name}.ts`)), loader: 'ts', resolveDir: builtPath(home) },
  tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
  outfile: builtPath(bundle),
  bundle: true,
  minify: true,
  platform: 'browser',
  format: 'esm',
  target: 'es2022',
  metafile: true,
});
writeFileSync(builtPath(`${home}bundle/${name}.txt`), analyzeMetafileSync(metafile));

const [{ imports }] = Object.values(metafile.outputs);
assert.deepEqual(imports, [], 'all that the program imports must count towards the size');

const { roundTrip } = await import(builtUrl(bundle));
const signup = { name: 'Ada', email: 'ada@example.com', age: 36 };
assert.deepEqual(roundTrip({ ...signup, undeclared: 1 }), signup);
assert.throws(
  () => roundTrip({ name: '', email: 'ada', age: 3 }),
  ({ issues }) => issues.length === 3,
);
console.log(gzipSync(readFileSync(builtPath(bundle))).length);
