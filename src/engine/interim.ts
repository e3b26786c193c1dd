import type { Options } from './config/options';
import type { Type } from './metadata/type';
import { inspect, type Inspection, type InspectSetup } from './operations/loading/inspect';
import type { Operation } from './schema/schema';

export { LOAD } from './operations/loading/load';

/** A user's options and an adapter's setup as one. */
export type InspectOptions = Omit<Options, 'async'> & InspectSetup & { async?: 'run' | 'skip' };

/** `inspect`, for the adapters that pass their setup among the options. */
export function inspectLoad(loader: Operation, type: Type, data: unknown, options: InspectOptions): Inspection {
  return inspect(type, data, options as Options, { ...options, loader, awaits: options.async === 'run' });
}
