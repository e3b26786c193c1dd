import { CONTENDERS, LISTED } from '../catalog/contenders.js';
import { WORKLOADS } from '../catalog/workloads.js';
import { median } from '../runner/statistics.js';
import { formatNumber, formatRange, table } from './format.js';
import { verdictsOf } from './verdicts.js';

const unitOf = ({ unit, rows }) => (unit === 'ns' && rows ? 'ns a row' : unit);

/** A row for each contender and a column for each of these workloads, as far as they were measured. */
export function figuresTable(figures, workloadIds) {
  const workloads = workloadIds.filter((id) => figures[id]).map((id) => WORKLOADS[id]);
  const rows = LISTED.filter((contender) => workloads.some(({ id }) => figures[id][contender.id])).map((contender) => [
    contender.label,
    ...workloads
      .map(({ id }) => figures[id][contender.id])
      .map((rounds) => (rounds ? formatNumber(median(rounds)) : '')),
  ]);
  if (rows.length === 0) {
    return '';
  }
  const header = ['', ...workloads.map((workload) => `${workload.label} (${unitOf(workload)})`)];
  return table(header, rows, `l${'r'.repeat(workloads.length)}`);
}

function comparison({ target, rival, theirs, ratio, roundRatios, isPartial }) {
  if (!rival) {
    return ['', '', '', ''];
  }
  const workload = WORKLOADS[target.againstWorkload];
  const where = workload.id === target.workload ? '' : ` at ${workload.label}`;
  return [
    `${CONTENDERS[rival].label}${where}${isPartial ? ' (not all rivals ran)' : ''}`,
    `${formatNumber(theirs)} ${workload.unit}`,
    formatNumber(ratio),
    formatRange(roundRatios),
  ];
}

/** The targets with their real ratios, each named by its `id` or its `label`. */
export function targetsTable(figures, nameBy) {
  const verdicts = verdictsOf(figures);
  if (verdicts.length === 0) {
    return '';
  }
  const rows = verdicts.map((verdict) => {
    const { target, ours, isMet } = verdict;
    return [
      target[nameBy],
      `${formatNumber(ours)} ${WORKLOADS[target.workload].unit}`,
      ...comparison(verdict),
      target.limit.toLocaleString('en-US'),
      isMet ? 'met' : '**missed**',
    ];
  });
  const header = ['Work', 'Ours', 'Against', 'Theirs', 'Ratio', 'By round', 'At most', 'Result'];
  const met = verdicts.filter(({ isMet }) => isMet).length;
  return `${table(header, rows, 'lrlrrrrl')}\n\nTargets met: ${met} of ${verdicts.length}.`;
}
