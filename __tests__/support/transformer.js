// Compiles what jest cannot run into CommonJS, a file at a time. `npm run typecheck` checks the types.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
const TSCONFIG = fileURLToPath(new URL('../tsconfig.json', import.meta.url));
const SETTINGS = ['./transformer.js', TSCONFIG, '../../tsconfig.json', '../../package-lock.json'];

const hashOf = (...parts) => createHash('sha1').update(parts.join('\0')).digest('hex');
const settingsHash = hashOf(...SETTINGS.map((path) => readFileSync(require.resolve(path), 'utf8')));
let compilerOptions;

// The compilers are loaded on first use, so that a run with a warm cache loads neither.
function fromTypeScript(source, fileName) {
  const ts = require('typescript');
  compilerOptions ??= {
    ...ts.parseJsonConfigFileContent(ts.readConfigFile(TSCONFIG, ts.sys.readFile).config, ts.sys, dirname(TSCONFIG))
      .options,
    noEmit: false,
    inlineSourceMap: true,
  };
  return ts.transpileModule(source, { fileName, compilerOptions }).outputText;
}

// Angular ships only ES modules.
const fromModule = (source) => require('esbuild').transformSync(source, { format: 'cjs', target: 'node20' }).code;

export default {
  getCacheKey: (source, path, { instrument }) => hashOf(settingsHash, path, source, instrument),
  process: (source, path) => ({ code: path.endsWith('.ts') ? fromTypeScript(source, path) : fromModule(source) }),
};
