import { misdeclared } from '../engine/layers';
import { type Dictionary, isPlain, isRegExp, isString } from '../support';
import { statelessPattern } from '../valid/strings';

/** What one option or argument may hold. */
export interface Kind {
  /** Completes "should be". */
  noun: string;
  is(value: unknown): boolean;
}

/** The kind of each option of a format. */
export type Kinds<Options> = Record<keyof Options, Kind>;

/** True or false. */
export const FLAG: Kind = { noun: 'true or false', is: (value) => typeof value === 'boolean' };

/** A length or a number of characters. */
export const COUNT: Kind = { noun: 'a number from 0 up', is: (value) => typeof value === 'number' && value >= 0 };

/** Whether a value is an array of items that all pass the test. */
export const isListOf = (value: unknown, test: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every((item) => test(item));

/** Text that the package knows. It has no list of these to ask, and throws when it meets one that it does not know. */
export const textKnownTo = (noun: string, use: (text: string) => unknown): Kind => ({
  noun,
  is(value) {
    if (!isString(value)) {
      return false;
    }
    try {
      use(value);
      return true;
    } catch {
      return false;
    }
  },
});

/** Refuses an argument of the wrong kind. Undefined and null stand for the default, as they do in the package. */
export function checkArgument(format: string, name: string, value: unknown, kind: Kind): void {
  if (value != null && !kind.is(value)) {
    misdeclared(`The ${name} of formats.${format} should be ${kind.noun}`);
  }
}

// The package calls `test` on the patterns of a list.
const copyOf = (value: unknown): unknown =>
  Array.isArray(value) ? value.map((item) => (isRegExp(item) ? statelessPattern(item) : item)) : value;

/** Checks a format's options, and copies them, since the package writes its defaults into the object that it gets. */
export function optionsOf<Options extends object>(
  format: string,
  options: Options | undefined,
  kinds: Kinds<Options>,
): Options {
  if (options != null && !isPlain(options)) {
    misdeclared(`The options of formats.${format} should be an object`);
  }
  const copy: Dictionary = {};
  for (const [name, value] of Object.entries(options ?? {})) {
    if (!Object.hasOwn(kinds, name)) {
      misdeclared(`formats.${format} has no option "${name}". It has ${Object.keys(kinds).join(', ')}`);
    }
    checkArgument(format, `option ${name}`, value, kinds[name as keyof Options]);
    if (value != null) {
      copy[name] = copyOf(value);
    }
  }
  return copy as Options;
}
