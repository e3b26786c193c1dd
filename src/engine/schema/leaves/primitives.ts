import { isString } from '../../../support';
import { js } from '../../compile/code';
import { failType, shouldBe } from '../../run/faults';
import { failLeaf, type Leaf } from './leaf';

const hasOneSpelling = (input: unknown): boolean =>
  Number.isFinite(input) || typeof input === 'boolean' || typeof input === 'bigint';

/** The leaf of `String`. */
export const STRING: Leaf = {
  kind: 'string',
  noun: 'a string',
  primitive: 'string',
  is: isString,
  inline: (value) => js`typeof ${value} === 'string'`,
  read: (input, run, coerce) => (coerce && hasOneSpelling(input) ? String(input) : failType(run, 'a string')),
};

/** What coercion reads as true, in any letter case. */
export const TRUE_WORDS = ['true', '1', 'yes', 'on'];

/** What coercion reads as false, in any letter case. */
export const FALSE_WORDS = ['false', '0', 'no', 'off'];

/** The leaf of `Boolean`. */
export const BOOLEAN: Leaf = {
  kind: 'boolean',
  noun: 'a boolean',
  primitive: 'boolean',
  is: (value) => typeof value === 'boolean',
  inline: (value) => js`typeof ${value} === 'boolean'`,
  read(input, run, coerce) {
    const canBeWord = isString(input) || typeof input === 'number';
    if (!coerce || !canBeWord) {
      return failType(run, 'a boolean');
    }
    const word = String(input).trim().toLowerCase();
    if (TRUE_WORDS.includes(word)) {
      return true;
    }
    if (FALSE_WORDS.includes(word)) {
      return false;
    }
    return failType(
      run,
      'a boolean',
      shouldBe('a boolean: true or false, 1 or 0, yes or no, on or off', 'booleanWord'),
    );
  },
};

/** The leaf of `asNever()`. */
export const NEVER: Leaf = {
  kind: 'never',
  noun: 'left out',
  wording: /* @__PURE__ */ shouldBe('left out', 'absent'),
  is: () => false,
  read: (_input, run) => failLeaf(run, NEVER),
};
