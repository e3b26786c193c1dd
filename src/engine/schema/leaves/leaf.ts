import type { Dictionary } from '../../../support';
import { type Code, js } from '../../compile/code';
import type { Run, Step } from '../../run/run';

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
  /** The range and width of a sized integer. */
  range?: { min: number; max: number; bytes: number };
  /** What a Date accepts beyond ISO text with an offset. */
  dates?: DateOptions;
  /** The most digits that a decimal has after its point. */
  scale?: number;
  /** Recognises the input that a form sends for no value. */
  isNothing?(input: unknown): boolean;
}

/** Code that is true only if the leaf's `is` would be. */
export const leafTestCode = (leaf: Leaf, value: Code): Code => leaf.inline?.(value) ?? js`${leaf.is}(${value})`;

/** Builds the step that reads a leaf or reports why not. */
export function readLeafStep({ is, read, write }: Leaf, coerce: boolean): Step {
  if (write) {
    return (input, run) => read(input, run, coerce);
  }
  return (input, run) => (is(input) ? input : read(input, run, coerce));
}
