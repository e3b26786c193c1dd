/** A number with three significant digits, or as a whole number from 100. */
export function formatNumber(value) {
  return value >= 99.95 ? Math.round(value).toLocaleString('en-US') : value.toPrecision(3);
}

/** The least and the greatest of some numbers. */
export const formatRange = (values) => `${formatNumber(Math.min(...values))} to ${formatNumber(Math.max(...values))}`;

/** A Markdown table, padded so that it also reads well in a terminal. `align` has an `l` or `r` for each column. */
export function table(header, rows, align) {
  const widths = header.map((_, column) => Math.max(3, ...[header, ...rows].map((row) => row[column].length)));
  const pad = (cell, column) => (align[column] === 'r' ? cell.padStart(widths[column]) : cell.padEnd(widths[column]));
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (align[column] === 'r' ? ':' : '-'));
  return [header, rule, ...rows].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n');
}
