// Prints the gzipped size of a small program's browser bundle, after checking that the bundle works.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { analyzeMetafileSync, buildSync } from 'esbuild';
import { CONTENDERS, isOurs } from '../catalog/contenders.js';
import { readmeProgram } from '../data/readme-class.js';
import { benchPath, builtPath, builtUrl } from '../paths.js';

const { name, home, bundled = {} } = CONTENDERS[process.argv[2]];
const { program = 'signup', entry } = bundled;
const bundle = `${home}bundle/${name}.js`;

const CHECKS = {
  signup({ roundTrip }) {
    const signup = { name: 'Ada', email: 'ada@example.com', age: 36 };
    assert.deepEqual(roundTrip({ ...signup, undeclared: 1 }), signup);
    assert.throws(
      () => roundTrip({ name: '', email: 'ada', age: 3 }),
      ({ issues }) => issues.length === 3,
    );
  },
  readme({ roundTrip, sample }) {
    const written = roundTrip({ ...sample, undeclared: 1 });
    assert.ok(Object.keys(written).some((key) => written[key] === sample[key]) && !('undeclared' in written));
    assert.throws(
      () => roundTrip({}),
      ({ issues }) => issues[0].code === 'required',
    );
  },
  form({ formOf }) {
    const form = formOf({ name: 'Launch', day: '2027-03-04', guests: [{ email: 'ada@example.com' }] });
    assert.equal(form.status, 'VALID');
    form.get('guests.0.email').setValue('ada');
    assert.equal(form.status, 'INVALID');
  },
};

const contents = program === 'readme' ? readmeProgram(entry) : readFileSync(benchPath(`data/bundled/${name}.ts`));
const { metafile } = buildSync({
  stdin: { contents, loader: 'ts', resolveDir: builtPath(home) },
  tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
  outfile: builtPath(bundle),
  bundle: true,
  minify: true,
  platform: 'browser',
  format: 'esm',
  target: 'es2022',
  // An Angular app has these with or without modelith. All else that a program imports counts towards its size.
  external: program === 'form' ? ['@angular/*', 'rxjs'] : [],
  metafile: true,
});
writeFileSync(builtPath(`${home}bundle/${name}.txt`), analyzeMetafileSync(metafile));

if (isOurs(name) && !home) {
  const [{ inputs }] = Object.values(metafile.outputs);
  const hasPolyfill = Object.keys(inputs).some((path) => path.includes('node_modules/reflect-metadata/'));
  assert.ok(hasPolyfill, 'reflect-metadata must count towards the size');
}
if (program === 'form') {
  // Angular's packages are compiled in part, and outside its own build need this for the rest.
  await import('@angular/compiler');
}
CHECKS[program](await import(builtUrl(bundle)));
console.log(gzipSync(readFileSync(builtPath(bundle))).length);
