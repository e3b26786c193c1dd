import { readFileSync } from 'node:fs';
import { fromRoot } from '../support/paths.js';
import { check, expectNone } from '../support/tally.js';

// A manual that nobody finishes helps nobody: to add to a full one, cut a repeat first.
const MAX_PAGES = 24;
const MAX_WORDS = 23_500;

/** Counts as `wc -w` does, so code and the bars of tables are words too. */
const wordsIn = (path) => readFileSync(fromRoot(path), 'utf8').match(/\S+/g)?.length ?? 0;

const excess = (count, limit, unit) => (count > limit ? [`It has ${count} ${unit}`] : []);

/** Checks that the pages at these paths stay within the manual's limits. */
export async function checkSize(paths) {
  const words = paths.reduce((sum, path) => sum + wordsIn(path), 0);
  await check(`the manual has at most ${MAX_PAGES} pages`, () => expectNone(excess(paths.length, MAX_PAGES, 'pages')));
  await check(`the manual has at most ${MAX_WORDS} words`, () => expectNone(excess(words, MAX_WORDS, 'words')));
}
