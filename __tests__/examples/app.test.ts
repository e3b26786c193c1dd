import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { ROOT } from '../support/build';
import { ENGINE } from '../support/engine';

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

it('the example lists, fails validation, is corrected and saves', () => {
  const input = bundle({ entryPoints: ['examples/app/main.ts'] }).outputFiles[0].text;
  const flags = ENGINE === 'closures' ? ['--disallow-code-generation-from-strings'] : [];
  const output = execFileSync(process.execPath, [...flags, '--input-type=module'], {
    cwd: ROOT,
    input,
    encoding: 'utf8',
  });

  expect(output.replace(/ \(\+\d+ms\)/g, '').split('\n')).toEqual([
    '[HTTP] - get /api/v1/books {"shelf":"F"}',
    'Listed: Emma (2 at F-12)',
    'Listed: Middlemarch (1 at F-30)',
    '',
    'Typed: {"copies":"0","shelfMark":"by the door"}',
    '  copies: Keep at least one copy',
    '  shelfMark: A shelf mark looks like F-12',
    'Not saved',
    '',
    'Typed: {"copies":"3","shelfMark":"F-30"}',
    '  copies: fine',
    '  shelfMark: fine',
    '[HTTP] - put /api/v1/books/1 {"title":"Emma","copies":3,"shelf_mark":"F-30"}',
    '  shelfMark: Middlemarch stands there',
    'Not saved',
    '',
    'Typed: {"shelfMark":"F-14"}',
    '  shelfMark: fine',
    '[HTTP] - put /api/v1/books/1 {"title":"Emma","copies":3,"shelf_mark":"F-14"}',
    'Now listed: Emma (3 at F-14)',
    'Saved',
    '',
  ]);
}, 60_000);
