// Prints the gzipped size of a small program's browser bundle, after checking that the bundle works.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { analyzeMetafileSync, buildSync } from 'esbuild';
import { benchPath, builtPath, builtUrl } from '../paths.js';

const outfile = builtPath('bundle/app.js');
const { metafile } = buildSync({
  stdin: { contents: readFileSync(benchPath('data/bundled-app.ts')), loader: 'ts', resolveDir: builtPath('.') },
  tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
  outfile,
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  metafile: true,
});
writeFileSync(builtPath('bundle/contents.txt'), analyzeMetafileSync(metafile));

const [{ inputs }] = Object.values(metafile.outputs);
const hasReflectMetadata = Object.keys(inputs).some((path) => path.includes('reflect-metadata'));
assert.ok(hasReflectMetadata, 'reflect-metadata must count towards the size');

const { roundTrip } = await import(builtUrl('bundle/app.js'));
const signup = { name: 'Ada', email: 'ada@example.com', age: 36 };
assert.deepEqual(roundTrip({ ...signup, undeclared: 1 }), signup);
assert.throws(
  () => roundTrip({ name: '', email: 'ada', age: 3 }),
  ({ errors }) => errors.length === 3,
);
console.log(gzipSync(readFileSync(outfile)).length);
