import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { rootPath } from '../paths.js';
import { chartOf } from './chart.js';
import { headlineTable } from './headline.js';
import { sectionsOf } from './sections.js';

const PAGES = ['README.md', 'docs/performance.md', 'bench/README.md'];
const MARKED = /(<!-- bench:([\w-]+) -->)[^]*?(<!-- \/bench:\2 -->)/g;

/** Puts a full run between the markers of the pages, and redraws the chart. Each section needs a place on some page. */
export async function writeDocs(run) {
  const sections = { ...sectionsOf(run, 'label'), headline: headlineTable(run.figures) };
  const unplaced = new Set(Object.keys(sections));
  const files = new Map([[rootPath('docs/performance.svg'), chartOf(run.figures)]]);

  function fill(_marked, open, name, close) {
    if (!Object.hasOwn(sections, name)) {
      throw new Error(`${open} names no section. These are: ${Object.keys(sections).join(', ')}.`);
    }
    unplaced.delete(name);
    return `${open}\n\n${sections[name]}\n\n${close}`;
  }
  for (const filepath of PAGES.map(rootPath)) {
    const page = readFileSync(filepath, 'utf8').replace(MARKED, fill);
    files.set(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }));
  }

  if (unplaced.size > 0) {
    const markers = [...unplaced].map((name) => `<!-- bench:${name} --> <!-- /bench:${name} -->`).join(', ');
    throw new Error(`None of ${PAGES.join(', ')} has ${markers}. Add that, and run --last --write.`);
  }
  files.forEach((content, path) => writeFileSync(path, content));
}
