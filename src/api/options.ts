import { warnOnce } from '../engine/layers';
import { type Dictionary, nearestOf, show } from '../support';

// One object often serves several calls, so an option of any call is no mistake.
const CALL_OPTIONS = new Set([
  ...['unknown', 'coerce', 'groups', 'context', 'translate', 'naming', 'io', 'async', 'blank', 'looseKeys'],
  ...['maxErrors', 'maxDepth', 'maxDigits', 'maxBytes', 'as', 'complete', 'space', 'bigint', 'rules'],
]);

// The next call most likely has the same names, and comparing two is quicker than looking one up.
const lastKnown: string[] = [];

function warnOfOption(name: string): void {
  const meant = nearestOf(name, [...CALL_OPTIONS]);
  warnOnce(`there is no option ${show(name)}, so it is ignored.${meant ? ` Did you mean "${meant}"?` : ''}`);
}

/** Returns a call's options, and warns of each that no call has, since it does nothing. `own` are the caller's further ones. */
export function checkedOptions<T extends object | undefined>(options: T, own?: readonly string[]): T {
  if (typeof options !== 'object') {
    return options;
  }
  let place = 0;
  for (const name in options) {
    if (name === lastKnown[place] || CALL_OPTIONS.has(name)) {
      lastKnown[place++] = name;
    } else if (!own?.includes(name) && (options as Dictionary)[name] !== undefined) {
      warnOfOption(name);
    }
  }
  return options;
}
