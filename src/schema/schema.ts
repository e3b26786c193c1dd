import type { Run, Step } from '../errors/run';
import type { Declaration, FieldRecord, Key } from '../metadata/records';
import type { Options } from '../support/options';
import type { Callable, Dictionary } from '../support/values';

/** A type with nothing inside it: one row of plain functions. */
export interface Leaf {
  kind:
    | 'string'
    | 'number'
    | 'boolean'
    | 'bigint'
    | 'date'
    | 'integer'
    | 'regexp'
    | 'uuid'
    | 'bytes'
    | 'enum'
    | 'literal'
    | 'enumerator'
    | 'never';
  /** As a message names it: "a number". */
  noun: string;
  /** Whether a loaded value has this type. */
  is(value: unknown): boolean;
  /** Makes the value from input, or reports why not. It is not asked about a value that is its own JSON form. */
  read(input: any, run: Run, coerce: boolean): unknown;
  /** The JSON form. Absent where the value is its own. */
  write?(value: any): unknown;
  /** The `typeof` that all values share, if they do. */
  primitive?: string;
  /** Lenient calls fail on input that `read` refuses. Without this they copy it, for validation to report. */
  built?: boolean;
  /** The allowed values of an enum or literal, or the wire values of an enumeration class. */
  values?: readonly unknown[];
  /** The range and width of a sized integer. */
  range?: { min: number; max: number; bytes: number };
  /** What a Date accepts beyond ISO text with an offset. */
  dates?: DateOptions;
}

/** How a Date field reads input that is ambiguous without them. */
export interface DateOptions {
  /** The zone of a time that has no offset. */
  zone?: 'utc' | 'local';
  /** The unit of a number. */
  epoch?: 's' | 'ms';
}

/** Any data: stated as `asAny()`, or because nothing gave a type. */
export interface Anything {
  kind: 'any' | 'unknown';
  /** A rule checks the value, so the strict calls do not ask for a type. */
  excused?: boolean;
}

/** A container that every bundle needs. `children` is `[item]`, or `[key, value]` for a map. */
export interface Collection {
  kind: 'array' | 'set' | 'map' | 'nullable';
  children: Schema[];
  /** A rule or maker allows null here. Only what is stated shapes the bytes, so it has no marker. */
  unmarked?: boolean;
}

/** A container that brings its own loader, checker and dumper, so that a bundle without it drops them. */
export interface Composite {
  kind: 'tuple' | 'record' | 'union' | 'custom';
  /** The items, the value, the members or the wire type. */
  children: Schema[];
  walk(schema: Composite, plan: Plan): Step;
  /** Whether a loaded value can be of this type, judged without looking inside. */
  is?(value: unknown): boolean;
  /** The field that tells a union's members apart. */
  tag?: string;
  /** A custom type's way from and to its wire type. */
  convert?: { load(wire: any): unknown; dump(value: any): unknown };
}

/** A class. Its shape is resolved on first use, so classes may refer to each other. */
export interface Model {
  kind: 'model';
  type: Callable;
  shape(): Shape;
  /** Made for one call, and so not worth generating code for. */
  transient?: boolean;
}

/** What a type resolves to. */
export type Schema = Leaf | Anything | Collection | Composite | Model;

/** A class with inheritance and inference settled. */
export interface Shape extends Omit<Declaration, 'fields'> {
  fields: readonly Field[];
  /** Makes an instance. */
  create(): Dictionary;
  /** An instance to look at. It is never handed out. */
  sample: Dictionary;
  /** It holds data yet declares none, as a URL or a decimal does. Its fields would all be lost. */
  isForeign: boolean;
  /** Whether `create` is a plain `new`. */
  constructs: boolean;
}

/** One field of a class. */
export interface Field {
  key: Key;
  /** `Class.field`, for the messages of definition errors. */
  title: string;
  /** What was stated, inheritance included. */
  record: FieldRecord;
  /** Without the outer `asNullable`, which `nullable` and `marksNull` stand for. */
  type: Schema;
  rules: Rule[];
  maker: Maker | undefined;
  initial: unknown;
  optional: boolean;
  nullable: boolean;
  readOnly: boolean;
  writeOnly: boolean;
  /** The groups of which a call must name one, or undefined if the field is for every call. */
  groups: readonly string[] | undefined;
  label: string | undefined;
  i18n: string | undefined;
  /** Whether null was allowed by statement, and so has a marker in bytes. */
  marksNull: boolean;
  /** A getter without a setter: dumped, and never loaded or stored. */
  getter: boolean;
  /** May hold a list of `type` in place of one, except in the strict loads. */
  oneOrMany: boolean;
}

/** Where a rule is applied. */
export interface Site {
  run: Run;
  depth: number;
  name: Key;
  label: string;
  model: unknown;
  /** Null and missing values skip the rules whose `absence` is below this. */
  gate: number;
  /** Absent when a validator is called directly. */
  plan?: Plan;
  field?: Field;
}

/** What a validator does and what it says about its field, as data. */
export interface Rule {
  /** Its name in `valid`, or `custom`. */
  name: string;
  params?: Dictionary;
  /** Present if the rule runs no user code: true means that `apply` would report nothing. */
  test?(value: any): boolean;
  /** For a rule that is named for a type: whether a value has that type. */
  fits?(value: any): boolean;
  /** Reports a value that `test` refused, without testing it again. */
  report?(value: any, run: Run): unknown;
  /** Reports the value's faults. */
  apply(value: any, site: Site): void;
  /** The expression that a string must match. */
  pattern?: RegExp;
  /** The rules that it is made of. */
  members?: Rule[];
  implies?(): Schema;
  optional?: boolean;
  nullable?: boolean;
  /** 1 if it judges null, and a missing value inside `when`; 2 if it always judges both. */
  absence?: number;
  /** It looks only at an array's length, so it can run although some items broke their own rules. */
  counts?: boolean;
}

/** What a maker does and what it says about its field. */
export interface Maker {
  step(plan: Plan): Step;
  type?(): Schema;
  /** It gives null a meaning of its own. */
  readsNull?: boolean;
  /** Its result is loaded and checked already. */
  complete?: boolean;
}

/** One thing that can be done to values, with the policy under which it is done. */
export interface Operation {
  mode: 'load' | 'check' | 'dump' | 'literal' | 'bytes';
  build(schema: Schema, plan: Plan): Step;
  /** Whether rules and invariants run. */
  rules?: boolean;
  /** Whether an unknown type is a `DefinitionError`. */
  strict?: boolean;
  /** Copies wrong primitives, and requires nothing. */
  lenient?: boolean;
  /** What a lenient load does with a null field: give it to the maker, keep the default, or copy it. */
  nulls?: 'maker' | 'default' | 'copy';
  /** Fixes coercion, whatever the options say. */
  coerce?: boolean;
  /** Whether normalizers run on loaded values (the default), on nothing, or on initial values too. */
  normalize?: 'none' | 'all';
  /** A check that takes only instances for a class: those of its subclasses too, or exactly its own. */
  nominal?: 'subclasses' | 'exact';
  /** The operation that visits each part of a value, where this one's steps do not. */
  searchesCyclesAs?: Operation;
  /** The cache of `planFor`. */
  plans?: { revision: number; plain: Plan; others: Map<number, Plan> };
}

/** An operation under one set of options, with the steps that were built for it. */
export interface Plan {
  operation: Operation;
  /** Only the options that change which steps are built. */
  options: Options;
  coerce: boolean;
  /** Whether `io` is `'output'`. */
  output: boolean;
  stepOf(schema: Schema): Step;
  /** The step for a type as a caller gives it. */
  rootOf(type: unknown): Step;
  /** The plan for another operation, or with some options changed. */
  with(operation: Operation, changes?: Options): Plan;
}
