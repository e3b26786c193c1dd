import { CONTENDERS, earlierIdOf } from '../catalog/contenders.js';
import { WORKLOADS } from '../catalog/workloads.js';
import { median } from '../runner/statistics.js';
import { formatNumber, formatRange, table } from './format.js';

// A size is exact. Times and memory differ a little from one process to the next.
const limitOf = ({ unit }) => (unit === 'bytes' ? 1 : 1.05);

function compare(workload, id, cells) {
  const [now, earlier] = [cells[id], cells[earlierIdOf(id)]];
  if (!earlier) {
    return [];
  }
  // The two builds take turns within a round, so a round's ratio is free of the machine's slow spells.
  const ratios = now.map((figure, round) => figure / earlier[round]);
  const ratio = median(ratios);
  const isWorse = ratio > limitOf(workload);
  const row = [
    workload.id,
    CONTENDERS[id].name,
    ...[earlier, now].map((rounds) => `${formatNumber(median(rounds))} ${workload.unit}`),
    formatNumber(ratio),
    formatRange(ratios),
    isWorse ? '**worse**' : 'no worse',
  ];
  return [{ row, isWorse }];
}

/** Each of our figures beside that of the earlier commit, if one was measured. */
export function comparisonTable({ figures, earlier }) {
  const compared = Object.entries(figures).flatMap(([workloadId, cells]) =>
    Object.keys(cells).flatMap((id) => compare(WORKLOADS[workloadId], id, cells)),
  );
  if (compared.length === 0) {
    return '';
  }
  const header = ['Workload', 'Contender', earlier, 'Working tree', 'Ratio', 'By round', 'Result'];
  const rows = compared.map(({ row }) => row);
  const worse = compared.filter(({ isWorse }) => isWorse).length;
  return `${table(header, rows, 'llrrrrl')}\n\nOver 5% slower than ${earlier}, or a larger bundle: ${worse} of ${rows.length}.`;
}
