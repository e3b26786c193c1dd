import { type Configuration, GENERATORS, setDefaults, supplyGenerators } from '../engine/layers';

/**
 * Sets defaults for the process. An option that is left out stays as it is; `undefined` restores its default.
 * @example
 * configure({ unknown: 'reject' });
 */
export function configure(options: Configuration): void {
  setDefaults(options);
  // A build for browsers has the generators only if it has this function.
  supplyGenerators(GENERATORS);
}
