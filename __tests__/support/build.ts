import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { buildSync, type TsconfigRaw } from 'esbuild';
import ts from 'typescript';

/** The project's folder. */
export const ROOT = join(__dirname, '../..');

let library: string | undefined;

/** The root entry as a script that sets the global `modelith`. */
const libraryScript = () =>
  (library ??= buildSync({
    entryPoints: [join(ROOT, 'src/index.ts')],
    bundle: true,
    write: false,
    platform: 'browser',
    format: 'iife',
    globalName: 'modelith',
  }).outputFiles[0].text);

/** A program as esbuild compiles it to CommonJS, under these options and no tsconfig.json. */
export const builtByEsbuild = (contents: string, compilerOptions: TsconfigRaw['compilerOptions']) =>
  buildSync({
    stdin: { contents, loader: 'ts' },
    write: false,
    format: 'cjs',
    target: 'es2022',
    keepNames: true,
    tsconfigRaw: { compilerOptions },
  }).outputFiles[0].text;

/** A program that imports from the project, as one script for another Node process. */
export const bundledForNode = (contents: string) =>
  buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, write: false, platform: 'node' }).outputFiles[0]
    .text;

/** A program as tsc transpiles it to CommonJS, under these options and no tsconfig.json. */
export const builtByTsc = (source: string, options: ts.CompilerOptions) =>
  ts.transpileModule(source, {
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS, ...options },
  }).outputText;

/** A new realm that has the library and these globals, and nothing of Node's. */
export function realmWith(globals: object = {}, allowsGeneration = true) {
  const realm = createContext(
    { TextDecoder, TextEncoder, ...globals },
    { codeGeneration: { strings: allowsGeneration } },
  );
  runInContext(
    `var attempts = 0;
    Function = new Proxy(Function, {
      construct: (target, texts) => (attempts++, new target(...texts)),
      apply: (target, _self, texts) => (attempts++, target(...texts)),
    });
    eval = new Proxy(eval, { apply: (target, _self, texts) => (attempts++, target(...texts)) });`,
    realm,
  );
  runInContext(libraryScript(), realm);
  return {
    library: realm.modelith as typeof import('modelith'),
    /** How often anything has asked to compile a string. */
    attempts: () => realm.attempts as number,
    /** Runs a CommonJS program, and gives its exports. */
    run(program: string) {
      const module = { exports: {} as any };
      runInContext(`(function(module,exports,require){${program}\n})`, realm)(
        module,
        module.exports,
        () => realm.modelith,
      );
      return module.exports;
    },
  };
}
