import { readFileSync, writeFileSync } from 'node:fs';
import { rootPath } from '../paths.js';
import { chartOf } from './chart.js';
import { sectionsOf } from './sections.js';

const CHART =
  '![Nanoseconds a call for modelith and its peers; the tables below hold the same figures](performance.svg)';

function replaceSection(page, [name, content]) {
  const [open, close] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`];
  const [start, end] = [page.indexOf(open), page.indexOf(close)];
  if (start < 0 || end < start) {
    throw new Error(`docs/performance.md needs ${open} and then ${close}. Add them, and run --last --write.`);
  }
  return `${page.slice(0, start)}${open}\n\n${content}\n\n${page.slice(end)}`;
}

/** Puts a full run between the markers of docs/performance.md, and redraws its chart. */
export function writeDocs(run) {
  const path = rootPath('docs/performance.md');
  const sections = { ...sectionsOf(run, 'label'), chart: CHART };
  const page = Object.entries(sections).reduce(replaceSection, readFileSync(path, 'utf8'));
  writeFileSync(rootPath('docs/performance.svg'), chartOf(run.figures));
  writeFileSync(path, page);
}
