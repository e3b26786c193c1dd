import { isString } from '../../../support';
import { failType } from '../../run/faults';
import type { Run } from '../../run/run';
import { storedDate } from '../../schema/leaves/date';
import type { Leaf, LeafKind } from '../../schema/leaves/leaf';
import { regExpOf } from '../../schema/leaves/regexp';
import { failForm } from '../stored/stored-values';

/** Where a leaf's literals differ from its JSON form. */
export interface LeafLiterals {
  named?(value: any): unknown;
  /** By default the named one. */
  compact?(value: any): unknown;
  /** Reads what only literals have. It gives undefined for what is left to the leaf's own `read`. */
  read?(literal: any, run: Run, leaf: Leaf): unknown;
}

const AS_JSON: LeafLiterals = {};

const NUMBERS_AS_TEXT = ['NaN', 'Infinity', '-Infinity', '-0'];

function numberLiteral(value: number): unknown {
  if (Object.is(value, -0)) {
    return '-0';
  }
  return Number.isFinite(value) ? value : `${value}`;
}

/** The literals of each leaf. */
export const LEAF_LITERALS: Record<LeafKind, LeafLiterals> = {
  string: AS_JSON,
  day: AS_JSON,
  // Neither padded nor held to `maxDigits`, so that what was written comes back.
  decimal: { named: String, read: (literal, _run, { is }) => (is(literal) ? literal : undefined) },
  file: AS_JSON,
  integer: AS_JSON,
  bytes: AS_JSON,
  enum: AS_JSON,
  literal: AS_JSON,
  enumerator: AS_JSON,
  never: AS_JSON,
  uuid: { named: (value: string) => value.toLowerCase() },
  number: {
    named: numberLiteral,
    read: (literal) => (NUMBERS_AS_TEXT.includes(literal) ? Number(literal) : undefined),
  },
  boolean: {
    compact: Number,
    read: (literal) => (literal === 0 || literal === 1 ? !!literal : undefined),
  },
  bigint: {
    read: (literal, run) => (isString(literal) ? undefined : failForm(run, 'a string of decimal digits')),
  },
  date: {
    compact: (value: Date) => value.getTime(),
    // A number here is in milliseconds, whatever unit the field loads.
    read: (literal, run) => (isString(literal) ? undefined : (storedDate(literal) ?? failType(run, 'a date'))),
  },
  regexp: {
    compact: ({ source, flags, lastIndex }: RegExp) => [source, flags, lastIndex],
    read: (literal) =>
      Array.isArray(literal) && literal.length === 3 ? regExpOf(literal[0], literal[1], literal[2]) : undefined,
  },
};
