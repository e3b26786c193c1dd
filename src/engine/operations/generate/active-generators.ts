import type { Dictionary } from '../../../support';
import { state } from '../../config/state';
import type { Plan } from '../../schema/schema';
import { BUILT_IN_GENERATORS } from './built-in-generators';
import type { Generators } from './generators';

let available = BUILT_IN_GENERATORS;

/** Brings the generators into a build that starts without them. */
export function supplyGenerators(generators: Generators): void {
  available = generators;
}

/** The generators, if code is to be generated. Browsers are not probed, since a probe alone files a CSP report. */
export function activeGenerators(plan?: Plan): Generators | undefined {
  if (plan?.operation.isDryRun) {
    return undefined;
  }
  const host = globalThis as Dictionary;
  const isServer = !!host.process?.versions?.node && !host.document;
  return (state.config.compile ?? isServer) ? available : undefined;
}
