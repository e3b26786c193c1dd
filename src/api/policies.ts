// Each way of loading is one policy over the same loader. docs/choosing-an-api.md has this table in a user's words.

import { loaderWith, type Operation, type Policy, STRICT } from '../engine/index';

/** The policies of the five APIs, side by side. `load`, `parse` and `schemaOf` follow the strict one. */
// prettier-ignore
export const POLICIES = {
  load:            STRICT,
  validateByClass: { lenient: false, nulls: 'checked', coerces: 'byOption', runsRules: true,  needsTypes: false, normalizes: 'loaded' },
  loadData:        { lenient: true,  nulls: 'maker',   coerces: 'never',    runsRules: false, needsTypes: false, normalizes: 'loaded' },
  create:          { lenient: true,  nulls: 'default', coerces: 'never',    runsRules: false, needsTypes: false, normalizes: 'all' },
  plainToClass:    { lenient: true,  nulls: 'copied',  coerces: 'always',   runsRules: false, needsTypes: false, normalizes: 'loaded' },
} satisfies Record<string, Policy>;

/** The loader of `loadData`, and of a maker that is called on its own. */
export const LOAD_DATA: Operation = /* @__PURE__ */ (() => loaderWith(POLICIES.loadData))();

export { LOAD } from '../engine/index';
