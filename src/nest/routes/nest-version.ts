import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import * as nest from '@nestjs/common';
import { misdeclared } from '../../engine';

/** Nest exports no version, so its package is looked for from the program's script, and then from its folder. */
function installedVersion(): string | undefined {
  for (const start of [process.argv[1] ?? '', 'package.json']) {
    try {
      return createRequire(resolve(start))('@nestjs/common/package.json').version;
    } catch {
      // It is not to be found from there, as in a bundle.
    }
  }
  return undefined;
}

/** Refuses a Nest that is too old. The package's peer range cannot, since that would block every other entry too. */
export function assertNestVersion(): void {
  // Nest 11 added this class.
  if (!('IntrinsicException' in nest)) {
    misdeclared(`modelith/nest needs Nest 11 or later, and this app has Nest ${installedVersion() ?? '10 or earlier'}`);
  }
}
