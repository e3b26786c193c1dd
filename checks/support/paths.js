import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** The absolute form of a path in the checkout. */
export const fromRoot = (...parts) => join(root, ...parts);

/** The library's package.json. */
export const manifest = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));

/** The names of the entries beside the root one, each of which is also a folder of src/. */
export const subEntries = Object.keys(manifest.exports)
  .filter((key) => /^\.\/[\w-]+$/.test(key))
  .map((key) => key.slice(2));

/** The entries that repeat a part of the root entry, as `modelith/valid` does. */
export const PARTS_OF_ROOT = ['mini', 'valid'];

/** The entries whose code the root entry does not hold. */
export const separateEntries = subEntries.filter((name) => !PARTS_OF_ROOT.includes(name));
