import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** An absolute path, from one relative to the repository's root. */
export const fromRoot = (...parts) => join(fileURLToPath(new URL('../..', import.meta.url)), ...parts);
