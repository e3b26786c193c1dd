import { writeSync } from 'node:fs';
import { median } from '../runner/statistics.js';
import { builtUrl } from '../paths.js';

/** Imports an entry of the installed build, such as `index` or `formats`. */
export const importEntry = (name) => import(builtUrl(`node_modules/modelith/dist/${name}.js`));

/** Prints one finding at once, so that it is not lost if the process then runs out of time or memory. */
export const report = (finding) => writeSync(1, `${JSON.stringify(finding)}\n`);

/** Makes a call three times, and gives its result and its median milliseconds. */
export async function timed(call) {
  const times = [];
  let result;
  for (let attempt = 0; attempt < 3; attempt++) {
    const start = performance.now();
    result = await call();
    times.push(performance.now() - start);
  }
  return { result, ms: median(times) };
}
