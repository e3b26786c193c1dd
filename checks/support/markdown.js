import { readdirSync, readFileSync } from 'node:fs';
import { fromRoot } from './paths.js';

const FENCED = /^( *)(`{3,})(.*)\n([^]*?)^\1\2 *$/gm;

/** The paths of the pages under docs/. */
export const docsPages = () =>
  readdirSync(fromRoot('docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`)
    .sort();

/** A page as its fenced blocks, each with the line of its fence and the heading above it, and the prose around them. */
export function readPage(path) {
  const text = readFileSync(fromRoot(path), 'utf8');
  // Blanked and not cut, so that a position in the prose is the same one in the text.
  const prose = text.replace(FENCED, (block) => block.replace(/./g, ' '));
  const headings = [...prose.matchAll(/^#+ (.*)/gm)];
  const blocks = [...text.matchAll(FENCED)].map(({ 3: info, 4: code, index }) => ({
    info: info.trim(),
    code,
    path,
    line: text.slice(0, index).split('\n').length,
    heading: headings.findLast((heading) => heading.index < index)?.[1],
  }));
  return { path, prose, blocks, headings: headings.map((heading) => heading[1]) };
}

/** The blocks of a page that are whole programs. */
export const programsOf = (page) => page.blocks.filter(({ info }) => info === 'ts' || info === 'typescript');

const cellsOf = (line) =>
  line
    .split(/(?<!\\)\|/)
    .slice(1, -1)
    .map((cell) => cell.trim());

/** The tables of a page, each with the names of its columns, its rows of cells, and the heading above it. */
export const tablesOf = ({ prose }) =>
  [...prose.matchAll(/(?:^\|.*\n)+/gm)].map(({ 0: table, index }) => {
    const [columns, , ...rows] = table.trimEnd().split('\n').map(cellsOf);
    const heading = [...prose.slice(0, index).matchAll(/^#+ (.*)/gm)].at(-1)?.[1];
    return { columns, rows, heading };
  });
