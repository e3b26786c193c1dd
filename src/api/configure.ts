import { checkedLimit } from '../errors/run';
import { misdeclared } from '../errors/definition-error';
import { LOADING } from '../operations/load/load';
import { planFor } from '../operations/shared/plan';
import type { Configuration, Limits } from '../support/options';
import { DEFAULT_LIMITS, state } from '../support/state';

const LIMITS = ['maxDepth', 'maxErrors', 'maxDigits', 'maxBytes'] as const satisfies (keyof Limits)[];
const OTHERS = ['unknown', 'coerce', 'io', 'naming', 'context', 'translate', 'compile'];

/** Sets defaults for the process. An option that is left out stays as it is; `undefined` restores its default. */
export function configure(options: Configuration): void {
  const known = [...OTHERS, ...LIMITS];
  const stranger = Object.keys(options).find((name) => !known.includes(name));
  if (stranger) {
    misdeclared(`configure has no option "${stranger}": it takes ${known.join(', ')}`);
  }
  const config = { ...state.config, ...options } as typeof state.config;
  for (const name of LIMITS) {
    config[name] = checkedLimit(config[name] ?? DEFAULT_LIMITS[name]);
  }
  // Asking for a plan refuses a wrong choice before anything has changed.
  planFor(LOADING, config);
  state.config = config;
  if (Object.keys(options).some((name) => !/^(context|translate|max\w+)$/.test(name))) {
    state.revision++;
  }
}
