import type { Dictionary } from '../../support';
import { assertChoices, assertKnownOptions, checkedLimit } from './check-options';
import type { Configuration, Options, Translate } from './options';
import { DEFAULT_LIMITS, state } from './state';

const LIMITS = ['maxDepth', 'maxErrors', 'maxDigits', 'maxBytes'] as const;

// Steps are built from these, so a change makes the cached ones useless.
const BUILT_INTO_STEPS = ['unknown', 'coerce', 'io', 'naming', 'compile'];

/** Changes the process's defaults. A wrong option is refused before anything has changed. */
export function setDefaults(options: Configuration): void {
  assertKnownOptions('configure', options, [...BUILT_INTO_STEPS, 'context', 'translate', ...LIMITS]);
  assertChoices(options);
  const config = { ...state.config, ...options } as typeof state.config;
  for (const name of LIMITS) {
    config[name] = checkedLimit(config[name] ?? DEFAULT_LIMITS[name]);
  }
  state.config = config;
  if (BUILT_INTO_STEPS.some((name) => name in options)) {
    state.revision++;
  }
}

/** The process's defaults. */
export const defaultsOf = (): Readonly<Configuration> => state.config;

/** The function that translates for a call, if any does. */
export const translateOf = (options?: Options): Translate | undefined => options?.translate ?? state.config.translate;

/** The text that a call's `translate` has for a key. An answer that is the key itself counts as none. */
export function translationOf(key: string, params: Dictionary, options: Options, context: unknown): string | undefined {
  const text = translateOf(options)?.(key, params, context);
  return text === key ? undefined : text;
}
