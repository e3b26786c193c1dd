// Prints the milliseconds that a new process takes to import a library, declare the other models and load one.
// The program is CommonJS, as Nest's are, which spares class-validator the cost of being imported from ESM.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { CONTENDERS } from '../catalog/contenders.js';
import { OTHER_MODELS, otherData, otherValue } from '../data/other-models.js';
import { builtPath, otherModelsFile } from '../paths.js';
import { comparable } from './check-result.js';

const require = createRequire(import.meta.url);
const entry = CONTENDERS[process.argv[2]];
const program = builtPath(entry.home + otherModelsFile(entry, 'cjs'));
const data = otherData(0);

const start = performance.now();
const { models, loadFirst } = require(program);
const result = loadFirst(data);
const elapsed = performance.now() - start;

assert.equal(models.length, OTHER_MODELS);
assert.deepEqual(comparable(result), otherValue(0));
console.log(elapsed);
