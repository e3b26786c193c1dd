import { CONTENDERS } from '../catalog/contenders.js';
import { WORKLOADS } from '../catalog/workloads.js';
import { median } from '../runner/statistics.js';
import { formatNumber, table } from './format.js';

const FAST_PEERS = ['sury', 'zod-compiled', 'zod', 'typia', 'valibot'];

// Each row has its label, its workload, our contender, the rivals of which the best is shown, and the usual stack.
const ROWS = [
  ['Load an order of 10 lines', 'order', 'modelith', FAST_PEERS, 'class-validator'],
  ['The same with `loaderOf`', 'order', 'modelith-prepared', FAST_PEERS, 'class-validator'],
  ['The same with no generated code, as in a browser', 'order', 'modelith-closures', ['valibot'], 'class-validator'],
  ['Load 10 flat fields', 'flat', 'modelith', FAST_PEERS, 'class-validator'],
  ['The same with `loaderOf`', 'flat', 'modelith-prepared', FAST_PEERS, 'class-validator'],
  ['Parse an order from text', 'parse-order', 'modelith', ['JSON.parse']],
  ['NestJS: CPU to get 100 orders', 'server-list', 'modelith-nest', ['nest-unchecked'], 'nest-stock'],
  ["Browser bundle of the first example's class, gzipped", 'bundle', 'modelith', ['valibot'], 'class-validator'],
  ['The same from `modelith/mini`', 'bundle', 'modelith-mini', ['zod'], 'class-validator'],
  ['An Angular form from `modelith/mini`, less Angular', 'bundle', 'modelith-form', []],
];

/** The few figures of a full run that the project's README shows. */
export function headlineTable(figures) {
  const rows = ROWS.map(([label, workload, ours, rivals, usual]) => {
    const figureOf = (id) => median(figures[workload][id]);
    const shown = (id) => `${formatNumber(figureOf(id))} ${WORKLOADS[workload].unit}`;
    const [best] = rivals.toSorted((a, b) => figureOf(a) - figureOf(b));
    return [label, shown(ours), usual ? shown(usual) : '', best ? `${shown(best)}, ${CONTENDERS[best].label}` : ''];
  });
  return table(['', 'modelith', 'class-validator', 'For comparison'], rows, 'lrrl');
}
