import { growthTable, hostileTextTable } from './growth.js';
import { heapTable } from './heap.js';
import { lintTable } from './lint.js';
import { figuresTable, targetsTable } from './tables.js';

function machineLine({ hardware, node, peers, date, rounds, wasBusy }) {
  const warning = wasBusy ? ' **Other programs were busy during this run, so its figures are rough.**' : '';
  return `Measured on ${date} with Node ${node} on ${hardware}. Rounds: ${rounds}.${warning}\nPeers: ${peers.join(', ')}.`;
}

/** A run as pieces of Markdown, by the name of their markers in the pages. Empty where nothing ran. */
export function sectionsOf(run, nameTargetsBy) {
  const { figures } = run;
  return {
    loading: figuresTable(figures, ['flat', 'order', 'webhook', 'errors']),
    parsing: figuresTable(figures, ['parse-order', 'parse-webhook', 'parse-bigint', 'parse-indented', 'parse-sorted']),
    writing: figuresTable(figures, ['stringify', 'binary', 'clone']),
    server: figuresTable(figures, ['server-post', 'server-list', 'server-start']),
    scaling: figuresTable(figures, ['rows-10k-once', 'rows-10k', 'rows', 'memory']),
    startup: figuresTable(figures, ['startup', 'bundle']),
    growth: growthTable(run.growth),
    heap: heapTable(run.heap),
    formats: hostileTextTable(run.formats),
    lint: lintTable(run.lint),
    targets: targetsTable(figures, nameTargetsBy),
    machine: machineLine(run),
  };
}
