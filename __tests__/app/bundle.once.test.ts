import { buildSync } from 'esbuild';
import { ROOT } from '../support/build';

/** Bundles as `scripts/run-example.js` does, but in memory, since the two engines' runs may overlap. */
const bundle = (source: object) =>
  buildSync({
    ...source,
    absWorkingDir: ROOT,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    tsconfig: 'examples/tsconfig.json',
    metafile: true,
    write: false,
  });

it('a bundle of the root entry holds nothing of modelith/app', () => {
  const appFilesIn = (entry: string) =>
    Object.keys(bundle({ entryPoints: [entry] }).metafile.inputs).filter((path) => path.startsWith('src/app/'));
  expect(appFilesIn('src/index.ts')).toEqual([]);
  expect(appFilesIn('src/app/index.ts')).toContain('src/app/store/common.ts');
}, 60_000);
