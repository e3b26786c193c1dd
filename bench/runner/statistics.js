function quantile(values, fraction) {
  const sorted = values.toSorted((a, b) => a - b);
  const position = (sorted.length - 1) * fraction;
  const below = sorted[Math.floor(position)];
  return below + (sorted[Math.ceil(position)] - below) * (position % 1);
}

/** Sums up the slices of one process. Other programs can only add time, so the faster slices are the truer ones. */
export const lowerQuartile = (values) => quantile(values, 0.25);

/** Sums up the slices of work that is mostly garbage collection, where the fast slices are just those without one. */
export const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** Sums up the rounds. V8 may optimise one process better or worse than the next, so neither end is typical. */
export const median = (values) => quantile(values, 0.5);
