import { DUMP, dumpWith, type Type, type ValidateOptions } from '../engine/index';

/** The options of `dump`. */
export interface DumpOptions extends Pick<ValidateOptions, 'naming' | 'translate' | 'maxDepth' | 'maxErrors'> {
  /** The type to dump the value as, so that a plain row gives only a model's fields. */
  as?: Type;
}

/** Turns a value into JSON-safe plain data: wire names, declared fields only, and never a `writeOnly` one. */
export const dump = (value: unknown, options?: DumpOptions): any => dumpWith(DUMP, value, options);
