// Angular ships only ES modules, and jest runs this suite as CommonJS.
/* global require, module */
// eslint-disable-next-line @typescript-eslint/no-require-imports
const { transformSync } = require('esbuild');

module.exports = {
  process: (source) => ({ code: transformSync(source, { format: 'cjs', target: 'node20' }).code }),
};
