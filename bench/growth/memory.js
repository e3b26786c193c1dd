// Runs one case of memory at one scale, in one engine or through `JSON.parse` alone, and reports what it took.
import { peakMebibytes } from '../probes/peak-memory.js';
import { MEMORY_CASES } from './memory-cases.js';
import { importEntry, report } from './support.js';

const [label, scaleText, way] = process.argv.slice(2);
const scale = Number(scaleText);
const { text: textOf, run } = MEMORY_CASES[label];

const m = await importEntry('index');
m.configure({ compile: way === 'generated' });

function heapMebibytes() {
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

// The text belongs to this function, so that it counts as kept if the library holds on to it.
function timedRun() {
  const text = textOf?.(scale);
  // This makes V8 join the pieces of the text, which the call should not pay for.
  text?.charCodeAt(0);
  const start = performance.now();
  const alive = way === 'native' ? void JSON.parse(text) : run(m, scale, text);
  return { alive, ms: performance.now() - start };
}

const before = heapMebibytes();
globalThis.outcome = timedRun();
// V8 keeps the last text that a pattern matched, until the next match.
/./.test('.');
report({ scale, way, ms: globalThis.outcome.ms, peak: peakMebibytes(), kept: heapMebibytes() - before });
