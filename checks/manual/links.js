import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { readPage } from '../support/markdown.js';
import { fromRoot } from '../support/paths.js';

// As GitHub makes them.
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, '')
    .replaceAll(' ', '-');

/** A page's relative links, each with the file that it names as a path from the root. */
export function linksOf({ path, prose }) {
  const matches = prose.replace(/`[^`]*`/g, '').matchAll(/\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]: +(\S+)/gm);
  return [...matches]
    .map(([, inline, reference]) => inline ?? reference)
    .filter((link) => !/^[a-z]+:/i.test(link))
    .map((link) => {
      const [file, anchor] = link.split('#');
      return { link, anchor, target: file ? posix.join(posix.dirname(path), decodeURI(file)) : path };
    });
}

/** What is wrong with a page's links. */
export const brokenLinksOf = (page) =>
  linksOf(page).flatMap(({ link, target, anchor }) => {
    if (target.startsWith('..') || !existsSync(fromRoot(target))) {
      return [`${link}: no such file`];
    }
    const lacksHeading = anchor && target.endsWith('.md') && !readPage(target).headings.map(anchorOf).includes(anchor);
    return lacksHeading ? [`${link}: no such heading`] : [];
  });
