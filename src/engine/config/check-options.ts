import { type Dictionary, isString, NAMING_STYLES } from '../../support';
import { misdeclared } from '../errors/definition-error';
import { type PlanOptions, UNKNOWN_KEYS } from './options';

/** Returns a limit, or refuses one that would switch the check off unnoticed. */
export const checkedLimit = (limit: number): number =>
  limit >= 0 ? limit : misdeclared('maxDepth, maxErrors, maxDigits and maxBytes take a number that is 0 or more');

/** Refuses a value that is stated and is none of the allowed ones. `subject` starts the message. */
export function assertChoice(subject: string, value: unknown, allowed: readonly unknown[]): void {
  if (value != null && !allowed.includes(value)) {
    misdeclared(`${subject} should be one of ${allowed.join(', ')}`);
  }
}

/** Refuses a call's options if one of them is none of its choices. */
export function assertChoices({ unknown, io, naming, keys, blank }: PlanOptions): void {
  assertChoice('The option blank', blank, ['missing', 'clear']);
  assertChoice('The option unknown', unknown, UNKNOWN_KEYS);
  assertChoice('The option io', io, ['input', 'output']);
  assertChoice('The option naming', naming, NAMING_STYLES);
  assertChoice('The option keys', keys, ['wire', 'property']);
}

/** Refuses an option that `owner` does not have, since a misspelled one would do nothing in silence. */
export function assertKnownOptions(
  owner: string,
  options: object | null | undefined,
  known: readonly string[],
  ignored: readonly string[] = [],
): void {
  // `Array.prototype.map` passes an index in their place.
  if (typeof options === 'number') {
    return;
  }
  if (options != null && (typeof options !== 'object' || Array.isArray(options))) {
    misdeclared(`${owner} takes an object of options: { ${known.join(', ')} }`);
  }
  for (const name in options) {
    if (!known.includes(name) && !ignored.includes(name) && (options as Dictionary)[name] !== undefined) {
      misdeclared(`${owner} has no option "${name}": it takes ${known.join(', ')}`);
    }
  }
}

/** Refuses `groups` that are stated and are no array of names. */
export function assertGroups(groups: unknown): void {
  if (groups != null && !(Array.isArray(groups) && groups.every(isString))) {
    misdeclared('groups should be an array of names');
  }
}
