import { isKeyed, isRegExp, isString } from '../../../support';
import { failType, shouldBe } from '../../run/faults';
import type { Leaf } from './leaf';

/** A RegExp from its three parts, or undefined if they make none. */
export function regExpOf(source: unknown, flags: unknown, lastIndex: unknown): RegExp | undefined {
  if (!isString(source) || !isString(flags) || !Number.isFinite(lastIndex)) {
    return undefined;
  }
  try {
    return Object.assign(new RegExp(source, flags), { lastIndex });
  } catch {
    return undefined;
  }
}

/** A RegExp as JSON holds it. */
export const partsOf = ({ source, flags, lastIndex }: RegExp): object => ({ source, flags, lastIndex });

const IN_PARTS = 'a regular expression, as { source, flags, lastIndex }';

/** The leaf of `asRegExp()`. */
export const REGEXP: Leaf = {
  kind: 'regexp',
  noun: 'a regular expression',
  wording: /* @__PURE__ */ shouldBe('a regular expression', 'regexp'),
  is: (value) => isRegExp(value) && Number.isFinite(value.lastIndex),
  read(input, run) {
    const hasParts = isRegExp(input) || isKeyed(input);
    const value = hasParts && regExpOf(input.source, input.flags ?? '', input.lastIndex ?? 0);
    return value || failType(run, IN_PARTS, shouldBe(IN_PARTS, 'regexp'));
  },
  write: partsOf,
};
