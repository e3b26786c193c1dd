import { isAmong } from '../../compile/inline';
import { fail } from '../../run/faults';
import { isString, show } from '../../support/values';
import type { Leaf } from './leaf';
import { isLongInteger } from './numbers';

/** The values that are spelled as this text. Letter case counts only if that leaves one. */
function spelledAs(text: string, values: readonly unknown[]): unknown[] {
  const exact = values.filter((value) => String(value) === text);
  const lowerCase = text.toLowerCase();
  return exact.length ? exact : values.filter((value) => String(value).toLowerCase() === lowerCase);
}

/** The leaf of a fixed set of values: an enum or a literal. */
export function choiceLeaf(kind: 'enum' | 'literal', values: readonly unknown[]): Leaf {
  const allowed = new Set(values);
  const noun = (values.length > 1 ? 'one of ' : '') + values.map(show).join(', ');
  const primitive = typeof values[0];
  return {
    kind,
    noun,
    values,
    primitive: values.every((value) => typeof value === primitive) ? primitive : undefined,
    is: (value) => allowed.has(value),
    inline: (value) => isAmong(values, value),
    read(input, run, coerce) {
      const isText = (coerce && isString(input)) || isLongInteger(input, run);
      const matches = isText ? spelledAs(`${input}`.trim(), values) : [];
      // Without coercion, a number of JSON text never stands for a string.
      if (matches.length === 1 && (coerce || !isString(matches[0]))) {
        return matches[0];
      }
      return fail(run, 'type', `should be ${noun}`, { expected: noun, values: [...values] });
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
