// Some tables of the manual state results. Each has a program in claims/ that gets its rows and tries them.
import { readFileSync } from 'node:fs';
import { readPage, tablesOf } from '../support/markdown.js';
import { fromRoot } from '../support/paths.js';

const CLAIMS = [
  { program: 'class-validator.ts', page: 'README.md', firstColumn: 'Field' },
  { program: 'loaders.ts', page: 'docs/choosing-an-api.md', firstColumn: 'Call' },
  { program: 'messages.ts', page: 'docs/errors.md', firstColumn: 'The message says' },
  { program: 'warnings.ts', page: 'docs/errors.md', firstColumn: 'The warning says' },
  { program: 'leaks.ts', page: 'docs/hidden-fields.md', firstColumn: 'Way out' },
];

/** The rows of every table on the page whose first column has this heading. */
const rowsOf = (page, firstColumn) =>
  tablesOf(readPage(page)).flatMap(({ columns, rows }) => (columns[0] === firstColumn ? rows : []));

/** The programs as examples, each with its table's rows in place of its `declare const rows`. */
export const claimPrograms = () =>
  CLAIMS.map(({ program, page, firstColumn }) => {
    const path = `checks/manual/claims/${program}`;
    const rows = JSON.stringify(rowsOf(page, firstColumn));
    const source = readFileSync(fromRoot(path), 'utf8');
    const code = source.replace('declare const rows: string[][];', () => `const rows: string[][] = ${rows};`);
    return { path, line: 0, code };
  });
