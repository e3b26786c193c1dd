import { spawnSync } from 'node:child_process';
import { CASES } from '../growth/cases.js';
import { HEAP_MB, SCALES } from '../growth/limits.js';
import { MEMORY_CASES } from '../growth/memory-cases.js';
import { benchPath } from '../paths.js';

const TIMEOUT_SECONDS = 60;

function reasonFor({ error, status, stderr }) {
  if (error?.code === 'ETIMEDOUT') {
    return `stopped after ${TIMEOUT_SECONDS} s`;
  }
  if (stderr.includes('heap out of memory')) {
    return 'out of memory';
  }
  if (status !== 0) {
    console.error(stderr);
    return 'failed';
  }
  return undefined;
}

// A program that does not end well keeps the findings that it had printed.
function findingsOf(program, parameters = [], flags = []) {
  const command = [`--max-old-space-size=${HEAP_MB}`, ...flags, benchPath(`growth/${program}.js`), ...parameters];
  const outcome = spawnSync(process.execPath, command, { encoding: 'utf8', timeout: TIMEOUT_SECONDS * 1000 });
  const lines = outcome.stdout.split('\n').filter(Boolean);
  return { findings: lines.map((line) => JSON.parse(line)), failure: reasonFor(outcome) };
}

function measureCase(label) {
  console.error(`Growth: ${label}`);
  return { label, ...findingsOf('operations', [label]) };
}

// A peak belongs to a whole process, so each size has one for each engine, and one for `JSON.parse` alone.
function measureMemory([label, { text }]) {
  console.error(`Memory: ${label}`);
  const ways = ['generated', 'closures', ...(text ? ['native'] : [])];
  const outcomes = [];
  for (const scale of SCALES) {
    outcomes.push(...ways.map((way) => findingsOf('memory', [label, scale, way], ['--expose-gc'])));
    // The larger size would only fail more slowly.
    if (outcomes.some(({ failure }) => failure)) {
      break;
    }
  }
  const failure = outcomes.find((outcome) => outcome.failure)?.failure;
  return { label, findings: outcomes.flatMap(({ findings }) => findings), failure };
}

/** Makes those of the reports `growth`, `heap` and `formats` that are named. Each case has a process of its own. */
export function measureGrowth(reports) {
  return {
    growth: reports.includes('growth') ? Object.keys(CASES).map(measureCase) : undefined,
    heap: reports.includes('heap') ? Object.entries(MEMORY_CASES).map(measureMemory) : undefined,
    formats: reports.includes('formats') ? findingsOf('formats') : undefined,
  };
}
