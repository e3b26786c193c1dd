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

/** Shared by the ESM build, the CJS build and any second installed copy. */
export const state: State = ((globalThis as Record<symbol, State>)[Symbol.for('modelith.state.v1')] ??= {
  config: { ...DEFAULT_LIMITS },
  revision: 0,
  resolved: new WeakSet(),
});

/** Computes a value on first use, and again after a late declaration or `configure`. */
export function perRevision<T>(compute: () => T): () => T {
  let revision = -1;
  let value: T;
  return () => {
    if (revision !== state.revision) {
      value = compute();
      revision = state.revision;
    }
    return value;
  };
}

/** The entry for a key, made on first use. */
export function cached<K, V>(
  cache: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  create: (key: K) => V,
): V {
  let value = cache.get(key);
  if (value === undefined) {
    cache.set(key, (value = create(key)));
  }
  return value;
}
