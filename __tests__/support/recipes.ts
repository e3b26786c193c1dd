import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtByTsc, ROOT } from './build';

/** Runs the first program under a heading of the manual, and gives its exports. So the tests see what users copy. */
export function recipeOf(page: string, heading: string): any {
  const [, section] = readFileSync(join(ROOT, 'docs', page), 'utf8').split(`\n## ${heading}\n`);
  const [, source] = /^```ts\n([^]*?)^```/m.exec(section)!;
  const exports = {};
  const program = builtByTsc(source, { experimentalDecorators: true });
  new Function('exports', 'require', 'console', program)(exports, require, { log() {} });
  return exports;
}

/** Text as Excel's "Unicode Text" and PowerShell's `>` save it. */
export const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');

/** Text whose only letters outside ASCII are those of Latin-1 and the euro sign. */
export const windows1252 = (text: string) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1');
