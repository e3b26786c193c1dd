/** What the library warns of during some work. Each warning comes once in a test file. */
export function warningsOf(work: () => unknown): string[] {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  try {
    work();
    return warn.mock.calls.map(([message]) => message);
  } finally {
    warn.mockRestore();
  }
}
