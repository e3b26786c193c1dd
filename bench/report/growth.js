import { LIMIT_MS, OPERATIONS, SIZES } from '../growth/limits.js';
import { table } from './format.js';

function formatMs(ms) {
  if (ms < 0.05) {
    return '<0.1';
  }
  return ms < 9.95 ? ms.toFixed(1) : Math.round(ms).toLocaleString('en-US');
}

function slowestAt(size, findings) {
  const times = findings.filter((finding) => finding.size === size).map(({ ms }) => ms);
  return times.length > 0 ? formatMs(Math.max(...times)) : 'none';
}

const atEachSize = (findings) => SIZES.map((size) => slowestAt(size, findings));

function verdictOf({ findings, failure }) {
  if (failure) {
    return `**${failure}**`;
  }
  return findings.every(({ ms }) => ms <= LIMIT_MS) ? 'met' : '**missed**';
}

/** A row for each case, with the milliseconds of each operation at the usual size and at ten times it. */
export function growthTable(cases) {
  if (!cases) {
    return '';
  }
  const rows = cases.map((outcome) => {
    const cellOf = (name) => atEachSize(outcome.findings.filter(({ operation }) => operation === name)).join(' / ');
    return [outcome.label, ...OPERATIONS.map(cellOf), verdictOf(outcome)];
  });
  return table(['100 kB / 1 MB (ms)', ...OPERATIONS, 'Result'], rows, `l${'r'.repeat(OPERATIONS.length)}l`);
}

/** A row for each rule of modelith/formats, with the milliseconds of its slowest text at each size. */
export function hostileTextTable(outcome) {
  if (!outcome) {
    return '';
  }
  const names = new Set(outcome.findings.map(({ name }) => name));
  const rows = [...names].map((rule) => {
    const findings = outcome.findings.filter(({ name }) => name === rule);
    return [`\`${rule}\``, ...atEachSize(findings), verdictOf({ findings })];
  });
  const rest = outcome.failure ? [['Any other', '', '', verdictOf(outcome)]] : [];
  return table(['Format', '100 kB (ms)', '1 MB (ms)', 'Result'], [...rows, ...rest], 'lrrl');
}
