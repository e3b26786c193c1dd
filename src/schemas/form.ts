import type { Model, Plan } from '../schema/schema';
import type { Dictionary } from '../support/values';
import { constants, type Json } from './algebra';

/** What one description of a type is written for. */
export interface Scope {
  /** The plan that loads the type, or on output the one that dumps it. */
  plan: Plan;
  output: boolean;
  openApi: boolean;
  /** A reference to a class, which is then described too. */
  refer(model: Model): Dictionary;
}

/** What a value is once it is loaded. Nothing is known of an `opaque` one. */
export type Sort =
  'string' | 'number' | 'bigint' | 'date' | 'bytes' | 'array' | 'set' | 'map' | 'record' | 'object' | 'opaque';

/**
 * One way in which a type's values appear in JSON. Rules judge loaded values while JSON Schema judges the wire, so a
 * rule is translated for each form: `min` is `minimum` for a bigint sent as a number, and a pattern for one in digits.
 */
export interface Form {
  /** What the wire holds. */
  schema: Json;
  sort: Sort;
  /** Set if the form stands for one value, on which a rule can simply be tried. */
  known?: { value: unknown };
  /** The wire has the value's own content: the same text or number, or as many items or keys. */
  direct?: boolean;
  /** The value is the very JSON that the wire holds, all the way down. */
  verbatim?: boolean;
  /** Whether items that are equal on the wire load as equal values, and on output the reverse. */
  keepsEquality?(): boolean;
  /** How a maker rounds the number. */
  rounding?: 'round' | 'floor' | 'ceil';
  /** The forms of an array's items, or of a record's values. */
  items?(): Form[];
  /** The forms of a tuple's items. */
  positions?: Form[][];
  /** The wire holds one item, which a maker wraps in a list. */
  wrapped?: Form;
  model?: Model;
}

/** The form of one value, which the wire holds as it is unless `schema` says otherwise. */
export const knownForm = (value: unknown, schema?: Json): Form => ({
  schema: schema ?? constants([value]),
  sort: 'opaque',
  known: { value },
  verbatim: !schema,
});

/** The form of a string or number that loading leaves as it is. */
export const plainForm = (sort: 'string' | 'number', keywords?: Dictionary): Form => ({
  schema: { type: sort, ...keywords },
  sort,
  direct: true,
  verbatim: true,
});

/** Whether a form is that of null. */
export const isNullForm = ({ known }: Form): boolean => known?.value === null;
