/** The lengths of JSON text that each case is run at: a usual body, and ten times it. */
export const SIZES = [100_000, 1_000_000];

/** The longest that one call on the larger body may take. */
export const LIMIT_MS = 500;

/** The heap that a case must make do with. */
export const HEAP_MB = 512;

/** The calls that are timed, in the order in which they run. */
export const OPERATIONS = ['load', 'validate', 'dump', 'encode', 'decode', 'toLiteral', 'fromLiteral', 'clone'];
