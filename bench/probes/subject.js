// Sets a contender up inside a probe's process.
import { CONTENDERS } from '../catalog/contenders.js';
import { WORKLOADS } from '../catalog/workloads.js';
import { expectedValue } from '../data/shapes.js';
import { builtUrl, otherModelsFile } from '../paths.js';

/** Imports a contender with its other models. The result is its catalog entry, its calls and `models`. */
export async function importSubject(id) {
  const entry = CONTENDERS[id];
  const { default: create } = await import(builtUrl(`contenders/${entry.module}.js`));
  const { models } = entry.dialect ? await import(builtUrl(otherModelsFile(entry, 'js'))) : { models: [] };
  return { ...entry, ...create(entry.setting), models };
}

/** A workload as this subject runs it: the `call`, its `inputs`, and the `sources` that those were made from. */
export function taskOf(subject, workloadId, sources = WORKLOADS[workloadId].inputs()) {
  const workload = WORKLOADS[workloadId];
  // Object literals give the peers the same compact layout that loaded instances have.
  const toPlainOrder = (data) => {
    const { id, status, placedAt, customer, lines, note } = expectedValue(workload.shape, data);
    const { name, street, postcode } = customer;
    const order = {
      id,
      status,
      placedAt,
      customer: { name, street, postcode },
      lines: lines.map(({ sku, quantity, price }) => ({ sku, quantity, price })),
    };
    return note === undefined ? order : Object.assign(order, { note });
  };
  const startsFromValue = workload.kind === 'text' || workload.kind === 'copy';
  const inputs = startsFromValue ? sources.map((data) => (subject.toOrder ?? toPlainOrder)(data)) : sources;
  return { workload, call: subject.calls[workload.call], inputs, sources };
}
