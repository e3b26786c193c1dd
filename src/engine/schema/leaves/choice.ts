import { cached, isString, lazy, show } from '../../../support';
import { isAmong } from '../../compile/inline';
import { misdeclared } from '../../errors/definition-error';
import { fail, shouldBe, takeFaults } from '../../run/faults';
import { FAILED } from '../../run/run';
import type { Leaf } from './leaf';
import { isLongInteger } from './numbers';

/** Finds the values that a text spells. Letter case counts only if that leaves one. */
function spellingsOf(values: readonly unknown[]): (text: string) => unknown[] {
  const byLowerCase = lazy(() => {
    const groups = new Map<string, unknown[]>();
    for (const value of values) {
      cached(groups, String(value).toLowerCase(), (): unknown[] => []).push(value);
    }
    return groups;
  });
  return (text) => {
    const alike = byLowerCase().get(text.toLowerCase()) ?? [];
    const exact = alike.filter((value) => String(value) === text);
    return exact.length ? exact : alike;
  };
}

/** The leaf of a fixed set of values: an enum or a literal. */
export function choiceLeaf(kind: 'enum' | 'literal', values: readonly unknown[]): Leaf {
  const allowed = new Set(values);
  const noun = (values.length > 1 ? 'one of ' : '') + values.map(show).join(', ');
  const primitive = typeof values[0];
  const wording = shouldBe(noun, 'oneOf', { values });
  const spelledAs = spellingsOf(values);
  return {
    kind,
    noun,
    wording,
    values,
    primitive: values.every((value) => typeof value === primitive) ? primitive : undefined,
    is: (value) => allowed.has(value),
    inline: (value) => isAmong(values, value),
    read(input, run, coerce) {
      const isText = (coerce && isString(input)) || isLongInteger(input, run);
      const matches = isText ? spelledAs(`${input}`.trim()) : [];
      // Without coercion, a number of JSON text never stands for a string.
      if (matches.length === 1 && (coerce || !isString(matches[0]))) {
        return matches[0];
      }
      return fail(run, 'type', wording, { expected: noun, values: [...values] });
    },
  };
}

/** The values of a TypeScript enum, without the names that a numeric one also lists. */
export function enumValues(members: Record<string, unknown>): unknown[] {
  const isName = ([key, value]: [string, unknown]): boolean =>
    isString(value) && typeof members[value] === 'number' && String(members[value]) === key;
  const entries = Object.entries(members).filter((entry) => !isName(entry));
  return [...new Set(entries.map(([, value]) => value))];
}

/** An enum's leaf that reads any other text or number as one of its members. */
export function withFallback(leaf: Leaf, fallback: unknown): Leaf {
  if (!leaf.is(fallback)) {
    misdeclared(`asEnum takes a fallback that is ${leaf.noun}`);
  }
  const read: Leaf['read'] = (input, run, coerce) => {
    const mark = run.count;
    const value = leaf.read(input, run, coerce);
    const couldBeMember = isString(input) || Number.isFinite(input) || isLongInteger(input, run);
    if (value !== FAILED || !couldBeMember) {
      return value;
    }
    takeFaults(run, mark);
    return fallback;
  };
  return { ...leaf, fallback, read };
}
