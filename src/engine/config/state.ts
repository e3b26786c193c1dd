import type { Configuration, Limits } from './options';

interface State {
  config: Configuration & Required<Limits>;
  /** Grows whenever something that was cached may be out of date. */
  revision: number;
  /** The prototypes that a cache depends on. Declaring any other class costs the caches nothing. */
  resolved: WeakSet<object>;
}

/** The limits that hold until `configure` changes them. */
export const DEFAULT_LIMITS: Required<Limits> = { maxDepth: 256, maxErrors: 100, maxDigits: 4096, maxBytes: 2 ** 28 };

/** A value that the ESM build, the CJS build and any second installed copy share. */
export const shared = <T>(name: string, initial: T): T =>
  ((globalThis as Record<symbol, T>)[Symbol.for(name)] ??= initial);

/** The process's defaults, and what its caches depend on. */
export const state: State = shared('modelith.state.v1', {
  config: { ...DEFAULT_LIMITS },
  revision: 0,
  resolved: new WeakSet(),
});

/** Computes a value on first use, and again after a late declaration or `configure`. */
export function perRevision<T>(compute: () => T): () => T {
  let revision: number | undefined;
  let value: T;
  return () => {
    if (revision !== state.revision) {
      value = compute();
      revision = state.revision;
    }
    return value;
  };
}

/** A number that changes whenever something that was cached may be out of date. */
export const currentRevision = (): number => state.revision;
