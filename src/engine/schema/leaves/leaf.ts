import type { Dictionary } from '../../../support';
import { type Code, js } from '../../compile/code';
import { failType } from '../../run/faults';
import type { Failed, Run, Step } from '../../run/run';
import type { Wording } from '../../run/wording';
import { isLongFraction, roundedNumberOf } from './long-fraction';

/** The types with nothing inside them. Each table that is keyed by this must have a row for a new one. */
export type LeafKind =
  | 'string'
  | 'number'
  | 'boolean'
  | 'bigint'
  | 'date'
  | 'day'
  | 'decimal'
  | 'file'
  | 'integer'
  | 'regexp'
  | 'uuid'
  | 'bytes'
  | 'enum'
  | 'literal'
  | 'enumerator'
  | 'never';

/** How a Date field reads input that is ambiguous without them. */
export interface DateOptions {
  /** The zone of a time that has no offset. */
  zone?: 'utc' | 'local';
  /** The unit of a number. */
  epoch?: 's' | 'ms';
}

/** A type with nothing inside it, and all that there is to know about it. */
export interface Leaf {
  kind: LeafKind;
  /** As a message names it: "a number". */
  noun: string;
  /** The message for a value of another type, where the noun has several words. */
  wording?: Wording;
  /** Whether a loaded value has this type. */
  is(value: unknown): boolean;
  /** Code that is true only if `is` would be. */
  inline?(value: Code): Code | undefined;
  /** Makes the value from input, or reports why not. It is not asked about a value that is its own JSON form. */
  read(input: any, run: Run, coerce: boolean): unknown;
  /** The JSON form. Absent where the value is its own. */
  write?(value: any): unknown;
  /** What JSON Schema says of that form beyond its primitive type. */
  keywords?: Dictionary;
  /** The `typeof` that all values share, if they do. */
  primitive?: string;
  /** The allowed values of an enum or literal, or the wire values of an enumeration class. */
  values?: readonly unknown[];
  /** What an enum reads an unknown text or number as. */
  fallback?: unknown;
  /** The range and width of a sized integer. */
  range?: { min: number; max: number; bytes: number };
  /** What a Date accepts beyond ISO text with an offset. */
  dates?: DateOptions;
  /** The most digits that a decimal has after its point. */
  scale?: number;
  /** Whether a decimal is written with exactly that many. */
  isFixed?: boolean;
  /** Recognises the input that a form sends for no value. */
  isNothing?(input: unknown): boolean;
}

/** Code that is true only if the leaf's `is` would be. */
export const leafTestCode = (leaf: Leaf, value: Code): Code => leaf.inline?.(value) ?? js`${leaf.is}(${value})`;

/** Reports a value that is not of a leaf's type. */
export const failLeaf = (run: Run, { noun, wording }: Pick<Leaf, 'noun' | 'wording'>): Failed =>
  failType(run, noun, wording);

/** Builds the step that reads a leaf or reports why not. */
export function readLeafStep({ kind, is, read, write }: Leaf, coerce: boolean): Step {
  const step: Step = (input, run) => {
    if (kind !== 'decimal' && isLongFraction(input, run)) {
      return step(roundedNumberOf(input), run, 0);
    }
    return !write && is(input) ? input : read(input, run, coerce);
  };
  return step;
}
