/** The lengths of JSON text that each case is run at: a usual body, and ten times it. */
export const SIZES = [100_000, 1_000_000];

/** The longest that one call on the larger body may take. */
export const LIMIT_MS = 500;

/** The heap that a case must make do with. */
export const HEAP_MB = 512;

/** A case of memory is run at its own size, and at ten times it. */
export const SCALES = [1, 10];

/** How many times the peak of `JSON.parse` on the same text a case of memory may reach. */
export const PEAK_OVER_NATIVE = 3;

/** The most of the heap that a case of memory may leave in use. */
export const KEPT_MIB = 32;

/** The calls that are timed, in the order in which they run. */
export const OPERATIONS = ['load', 'validate', 'dump', 'encode', 'decode', 'toLiteral', 'fromLiteral', 'clone'];
