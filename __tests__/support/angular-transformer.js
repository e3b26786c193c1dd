// Angular ships only ES modules, and the tests run as CommonJS. esbuild converts its megabytes in a moment.
import { createHash } from 'node:crypto';
import { transformSync, version } from 'esbuild';

export default {
  getCacheKey: (source) => createHash('sha1').update(version).update(source).digest('hex'),
  process: (source) => ({ code: transformSync(source, { format: 'cjs', target: 'node20' }).code }),
};
