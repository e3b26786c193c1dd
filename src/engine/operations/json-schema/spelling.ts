import type { Dictionary } from '../../../support';
import type { LoadedKind } from '../../schema/claim';
import type { Maker, Model, Plan } from '../../schema/schema';
import { anyOf, constants, type Json } from './algebra';

/** What one description of a type is written for. */
export interface Scope {
  /** The plan that loads the type, or on output the one that dumps it. */
  plan: Plan;
  output: boolean;
  openApi: boolean;
  /** A reference to a class, which is then described too. */
  refer(model: Model): Dictionary;
}

/**
 * One way in which a type's values appear in JSON. Rules judge loaded values while JSON Schema judges the wire, so a
 * rule is translated for each spelling: `min` is `minimum` for a bigint sent as a number, and a pattern for its digits.
 */
export interface Spelling {
  /** What the wire holds. */
  schema: Json;
  loadsAs: LoadedKind;
  /** Set if it stands for one value, on which a rule can simply be tried. */
  known?: { value: unknown };
  /** The wire has the value's own content: the same text or number, or as many items or keys. */
  direct?: boolean;
  /** The value is the very JSON that the wire holds, all the way down. */
  verbatim?: boolean;
  /** Whether items that are equal on the wire load as equal values, and on output the reverse. */
  keepsEquality?(): boolean;
  rounding?: Maker['rounding'];
  /** The spellings of an array's items, or of a record's values. */
  items?(): Spelling[];
  /** The spellings of a tuple's items. */
  positions?: Spelling[][];
  /** The wire holds one item, which a maker wraps in a list. */
  wrapped?: Spelling;
  model?: Model;
}

/** The spelling of one value, which the wire holds as it is unless `schema` says otherwise. */
export const knownSpelling = (value: unknown, schema?: Json): Spelling => ({
  schema: schema ?? constants([value]),
  loadsAs: 'opaque',
  known: { value },
  verbatim: !schema,
});

/** The spelling of a string or number that loading leaves as it is. */
export const plainSpelling = (type: 'string' | 'number', keywords?: Dictionary): Spelling => ({
  schema: { type, ...keywords },
  loadsAs: type,
  direct: true,
  verbatim: true,
});

/** Whether a spelling loads as null. */
export const loadsAsNull = ({ known }: Spelling): boolean => known?.value === null;

/** Whether a spelling loads as a number or a bigint. */
export const loadsAsNumeric = ({ loadsAs }: Spelling): boolean => loadsAs === 'number' || loadsAs === 'bigint';

/** The JSON type that the wire holds, if it is one. */
export const wireTypeOf = ({ schema }: Spelling): string | undefined => (schema as Dictionary).type;

/** All that the wire may hold in any of these spellings. */
export const wireOf = (spellings: Spelling[]): Json => anyOf(spellings.map(({ schema }) => schema));
