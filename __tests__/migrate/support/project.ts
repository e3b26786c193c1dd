import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { runCommand } from '../../../src/migrate/command';
import { builtByTsc, ROOT } from '../../support/build';

const root = ROOT.replaceAll('\\', '/');
const paths = { modelith: [`${root}/src/index.ts`], 'modelith/*': [`${root}/src/*/index.ts`] };

/** The settings of a project that has no tsconfig.json of its own. */
export const compilerOptions = {
  target: 'ES2022',
  module: 'ESNext',
  moduleResolution: 'Bundler',
  lib: ['ES2022'],
  types: [],
  strict: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

/** Texts by their paths. */
export type Files = Record<string, string>;

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A folder of these files and no others. */
export function folderWith(files: Record<string, string | Buffer>): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'modelith-migrate-')));
  folders.push(folder);
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

/** A project of these files, which has all our development tools installed. */
export function projectWith(files: Record<string, string | Buffer>): string {
  const folder = folderWith({ 'package.json': '{}', 'tsconfig.json': JSON.stringify({ compilerOptions }), ...files });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return folder;
}

/** Runs `modelith` with these arguments. */
export function modelith(folder: string, args: string[], isTTY = false) {
  const printed = { stdout: '', stderr: '' };
  const stream = (name: keyof typeof printed) => ({ isTTY, write: (text: string) => (printed[name] += text) });
  const library = { folder: root, paths };
  const code = runCommand(args, { folder, library, stdout: stream('stdout'), stderr: stream('stderr') });
  return { code, ...printed };
}

/** A file's text. */
export const textIn = (folder: string, path: string) => readFileSync(join(folder, path), 'utf8');

/** Migrates a project of these files. */
export function migrated(before: Files, ...args: string[]) {
  const folder = projectWith(before);
  const { code, stdout: report, stderr } = modelith(folder, ['migrate', '--write', '--verbose', ...args]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  const after: Files = Object.fromEntries(Object.keys(before).map((path) => [path, textIn(folder, path)]));
  /** The report's line on why a class was left. */
  const reasonFor = (name: string) => new RegExp(`^  \\S+:\\d+  ${name}: (.*)$`, 'm').exec(report)?.[1];
  return { folder, report, after, reasonFor };
}

/** The result of `migrated`. */
export type Migrated = ReturnType<typeof migrated>;

/** Runs one file of a project, and gives its exports. */
export function exportsOf(files: Files, path: string, settings: object = {}, loaded: Record<string, any> = {}): any {
  if (!loaded[path]) {
    const options = { experimentalDecorators: true, emitDecoratorMetadata: true, esModuleInterop: true, ...settings };
    const load = (name: string) =>
      name.startsWith('.')
        ? exportsOf(files, `${posix.join(posix.dirname(path), name)}.ts`, settings, loaded)
        : jest.requireActual(name);
    runInThisRealm(builtByTsc(files[path], options))((loaded[path] = {}), load);
  }
  return loaded[path];
}

const runInThisRealm = (program: string) => new Function('exports', 'require', program);

/** A text without its imports, on one line. */
export const codeIn = (text: string) =>
  text
    .replace(/^import [^;]*;/gm, '')
    .replace(/\s+/g, ' ')
    .trim();
