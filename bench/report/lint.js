import { formatNumber, table } from './format.js';

const MOST_ADDED = 0.2;

/** The row for the time that the lint plugin adds. */
export function lintTable(seconds) {
  if (!seconds) {
    return '';
  }
  const added = seconds.with / seconds.without - 1;
  const figures = [formatNumber(seconds.without), formatNumber(seconds.with), `${Math.round(added * 100)}%`];
  const row = ['500 classes', ...figures, added <= MOST_ADDED ? 'met' : '**missed**'];
  return table(['Type-checked lint', 'Without (s)', 'With the plugin (s)', 'Added', 'Result'], [row], 'lrrrl');
}
