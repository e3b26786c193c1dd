import { KEPT_MIB, PEAK_OVER_NATIVE, SCALES } from '../growth/limits.js';
import { table } from './format.js';

/** A figure at each scale, for the engine that does worse. */
function worstOf(findings, figure) {
  return SCALES.map((scale) => {
    const values = findings.filter((finding) => finding.scale === scale).map((finding) => finding[figure]);
    return values.length > 0 ? Math.max(0, ...values) : undefined;
  });
}

function cellOf(values) {
  const known = values.filter((value) => value !== undefined);
  return known.map((value) => Math.round(value).toLocaleString('en-US')).join(' / ');
}

function rowOf({ label, findings, failure }) {
  const ours = findings.filter(({ way }) => way !== 'native');
  const native = findings.filter(({ way }) => way === 'native');
  const [peaks, nativePeaks, kept] = [worstOf(ours, 'peak'), worstOf(native, 'peak'), worstOf(ours, 'kept')];
  const isNearNative = peaks.every((peak, index) => peak <= PEAK_OVER_NATIVE * (nativePeaks[index] ?? Infinity));
  const verdict = isNearNative && kept.every((size) => size <= KEPT_MIB) ? 'met' : '**missed**';
  return [label, ...[worstOf(ours, 'ms'), peaks, nativePeaks, kept].map(cellOf), failure ? `**${failure}**` : verdict];
}

/** A row for each case of memory, with its figures at the usual size and at ten times it. */
export function heapTable(cases) {
  if (!cases) {
    return '';
  }
  const header = ['That size / ten times it', 'Time (ms)', 'Peak (MiB)', '`JSON.parse` (MiB)', 'Kept (MiB)', 'Result'];
  return table(header, cases.map(rowOf), 'lrrrrl');
}
