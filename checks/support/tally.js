let passed = 0;
let failed = 0;

/** Runs one check, which fails by throwing. Returns whether it passed. */
export async function check(name, action) {
  try {
    await action();
    passed++;
    return true;
  } catch (error) {
    failed++;
    console.log(`FAIL ${name}\n${error.message.trimEnd().replace(/^/gm, '  ')}`);
    return false;
  }
}

/** Throws unless the list of problems is empty. */
export function expectNone(problems) {
  if (problems.length) {
    throw new Error(problems.join('\n'));
  }
}

/** Prints the count and sets the exit code. A run that checked nothing fails. */
export function finish() {
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = failed === 0 && passed > 0 ? 0 : 1;
}
