// A text may hold a name that a request chose, so only so many are remembered, and printed.
const MOST_WARNINGS = 200;

const warned = new Set<string>();

/** Tells the programmer, once, of a likely mistake that cannot be an error since programs may rely on it. */
export function warnOnce(message: string): void {
  if (warned.has(message) || warned.size >= MOST_WARNINGS) {
    return;
  }
  warned.add(message);
  console.warn(`modelith: ${message}`);
}
