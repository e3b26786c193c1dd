// Sets a contender up inside a probe's process.
import { CONTENDERS } from '../catalog/contenders.js';
import { WORKLOADS } from '../catalog/workloads.js';
import { expectedValue, plainOrder } from '../data/shapes.js';
import { builtUrl, COPIES, otherModelsFile } from '../paths.js';

/**
 * Imports a contender with its other models. The result is its catalog entry, `models`, and two `copies` of its
 * calls, each with its own declarations of the same models.
 */
export async function importSubject(id) {
  const entry = CONTENDERS[id];
  const importBuilt = (path) => import(builtUrl(entry.home + path));
  const copies = [];
  for (const folder of COPIES) {
    const { default: create } = await importBuilt(`${folder}/${entry.module}.js`);
    copies.push(create(entry.setting));
  }
  const { models } = entry.dialect ? await importBuilt(otherModelsFile(entry, 'js')) : { models: [] };
  return { ...entry, copies, models };
}

/**
 * A workload as this subject runs it: its `inputs`, the `sources` that those were made from, and a call for each
 * input in `calls`. The calls alternate between the copies, as a server's alternate between types.
 */
export function taskOf({ copies }, workloadId, sources = WORKLOADS[workloadId].inputs()) {
  const workload = WORKLOADS[workloadId];
  const copyAt = (index) => copies[index % copies.length];
  const toPlainOrder = (data) => plainOrder(expectedValue(workload.shape, data));
  const startsFromValue = workload.kind === 'text' || workload.kind === 'copy';
  const inputs = startsFromValue
    ? sources.map((data, index) => (copyAt(index).toOrder ?? toPlainOrder)(data))
    : sources;
  const calls = inputs.map((_, index) => copyAt(index).calls[workload.call]);
  return { workload, calls, inputs, sources };
}
