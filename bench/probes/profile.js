import { mkdirSync, writeFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { basename } from 'node:path';
import { builtPath } from '../paths.js';

function hottest({ nodes, samples }) {
  const hits = new Map();
  for (const { callFrame, hitCount } of nodes) {
    const { functionName, url, lineNumber } = callFrame;
    const place = `${functionName || '(anonymous)'} ${url ? `${basename(url)}:${lineNumber + 1}` : ''}`;
    hits.set(place, (hits.get(place) ?? 0) + hitCount);
  }
  return [...hits]
    .sort((a, b) => b[1] - a[1])
    .slice(0, 20)
    .filter(([, count]) => count > 0)
    .map(([place, count]) => `${((100 * count) / samples.length).toFixed(1).padStart(6)}%  ${place}`);
}

/** Profiles `work` alone, where Node's own flag would take in imports and warm-up. Saves it and returns a summary. */
export async function profile(name, work) {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.setSamplingInterval', { interval: 200 });
  await session.post('Profiler.start');
  work();
  const { profile: recorded } = await session.post('Profiler.stop');
  session.disconnect();

  const file = builtPath(`profiles/${name}.cpuprofile`);
  mkdirSync(builtPath('profiles'), { recursive: true });
  writeFileSync(file, JSON.stringify(recorded));
  return [`Self time in ${file}`, ...hottest(recorded)].join('\n');
}
