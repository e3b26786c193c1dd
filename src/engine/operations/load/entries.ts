// What lets the loop over a class's fields skip a call for a value that is fine. It changes no result.

import type { Key } from '../../../support';
import type { Plan, Rule } from '../../schema/schema';
import type { FieldLoader } from '../fields/assembly';

type Test = (value: unknown) => boolean;

/** A field's loader as the loop wants it: one flat object of one shape. */
export interface Entry extends Pick<FieldLoader, 'read' | 'store' | 'check'> {
  from: Key | number;
  key: Key;
  isText: boolean;
  isNumber: boolean;
  isPlain: Test | undefined;
  passesRules: Test | undefined;
}

/** A test that is true only if none of the rules has anything to report. */
function jointTest(rules: Rule[]): Test {
  const tests = rules.map((rule): Test => rule.test ?? (() => false));
  return tests.reduce((first, second) => (value) => first(value) && second(value));
}

/** The entry for a field's loader. */
export function entryOf({ bound, plainLeaf, read, store, check }: FieldLoader, plan: Plan): Entry {
  const { from, field } = bound;
  return {
    from,
    key: field.key,
    isText: plainLeaf?.kind === 'string',
    isNumber: plainLeaf?.kind === 'number',
    isPlain: plainLeaf?.is,
    passesRules: plan.operation.runsRules && field.rules.length ? jointTest(field.rules) : undefined,
    read,
    store,
    check,
  };
}

/** Whether input is the value as it stands. The commonest types are tested in place: a call with many targets is slow. */
export function isUsableAsItIs(entry: Entry, raw: unknown): boolean {
  if (entry.isText) {
    return typeof raw === 'string';
  }
  if (entry.isNumber) {
    return Number.isFinite(raw);
  }
  return entry.isPlain !== undefined && entry.isPlain(raw);
}

/** Whether a field's check may have something to do. */
export function needsCheck({ passesRules }: Entry, value: unknown): boolean {
  if (value === undefined) {
    return true;
  }
  return passesRules !== undefined && (value === null || !passesRules(value));
}
