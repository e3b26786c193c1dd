import type { Callable, Dictionary, Key, NamingStyle } from '../../support';
import type { UnknownKeys } from '../config/options';

/** Checks one value, and returns a message for each fault. `scope` is `{ model, context }`. */
export type PropertyValidator = (name: any, label: string, value: any, scope?: any) => string[];

/** Turns a raw value into the field's value. It throws to refuse one. */
export type MakeProperty = (data: any) => any;

/**
 * When a field is validated on an instance. `asLoaded` accepts whatever a load may leave in it. `always` asks for a
 * value although the field has an initial one, and calls a null that is not allowed "required".
 */
export type Validation = 'never' | 'asLoaded' | 'always';

/** What a decorator can state about a field, and reaches `Field` unchanged. */
export interface FieldNotes {
  /** Its key on the wire, where that is stated. */
  name?: string;
  /** Further wire names that a load reads. */
  aliases?: readonly string[];
  label?: string;
  i18n?: string;
  description?: string;
  example?: unknown;
  normalize?: (value: any) => any;
  /** The groups of which a call must name one. Undefined if the field is for every call. */
  groups?: readonly string[];
  /** Each `design:type` that was emitted for it, the subclass's first. Null stands for an emitted undefined. */
  designTypes?: unknown[];
  /** What the decorator's author keeps for itself. It is merged by key, inherited, and never read by the engine. */
  extras?: Dictionary;
}

/** What decorators have said about one field. */
export interface FieldRecord extends FieldNotes {
  type?: unknown;
  /** The type of a collection's items. With `orSingle`, it is the field's own type unless that is a collection. */
  items?: { type: unknown; orSingle: boolean };
  rules?: PropertyValidator[];
  make?: MakeProperty;
  optional?: boolean;
  nullable?: boolean;
  readOnly?: boolean;
  writeOnly?: boolean;
  validation?: Validation;
  /** How `discover` came by it. A field of such a class needs no type, and one without a decorator cannot be stored. */
  discovered?: 'withDecorator' | 'withoutDecorator';
  /** Borrowed as optional with this many rules, which no longer judge a missing value. Later rules do. */
  partial?: { rules: number };
  /** A subclass said `nullable: false` of an inherited type, which overrules that type's `asNullable`. */
  revokesNull?: boolean;
  /** For a borrowed field: the class that it came from, and its initial value and naming style there. */
  origin?: { source: Callable; initial: unknown; naming?: NamingStyle };
}

/** A check on a whole object. */
export interface Invariant {
  check: (self: any, context: any) => boolean | string[];
  at?: string;
  message?: string;
  /** The fields that must be good for it to run. By default all must be. */
  needs?: readonly string[];
}

/** The fields of a class, in order. */
export type FieldRecords = Map<Key, FieldRecord>;

/** What decorators have said about one class. */
export interface ClassRecord {
  name?: string;
  naming?: NamingStyle;
  unknown?: UnknownKeys;
  invariants?: Invariant[];
  /** Builds an instance from the loaded fields, by property name. */
  create?: (values: any) => object;
  /** Throws a `DefinitionError` for this class or a subclass, if a load would leave some of it unchecked. */
  assertLoadable?: (type: Callable) => void;
  /** The declarations that a mapped type takes from other classes. */
  borrow?: () => Declaration;
  /** The property and wire names of the fields that a mapped type left out. They are never kept as unknown keys. */
  omitted?: string[];
  /** Adds the fields that a new instance shows, and may change the declared ones. JSON then has that instance's order. */
  discover?: (fields: FieldRecords, sample: Dictionary, type: Callable) => FieldRecords;
  /** Makes the class a leaf whose instances keep their identity, as an enumeration is. Gives the leaf. */
  leaf?: (type: Callable) => object;
}

/** A class's record together with its fields. */
export interface Declaration extends ClassRecord {
  fields: FieldRecords;
}
