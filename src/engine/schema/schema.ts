// The types that everything after resolving works with. They refer to each other, and so share this file.
import type { Callable, Dictionary, Key, NamingStyle } from '../../support';
import type { Code } from '../compile/code';
import type { PlanOptions } from '../config/options';
import type { ClassRecord, FieldNotes, FieldRecords, Validation } from '../metadata/records';
import type { Run, Step } from '../run/run';
import type { Claim, ValueKind } from './claim';
import type { Leaf } from './leaves/leaf';

/** Any data: stated as `asAny()`, or because nothing gave a type. */
export interface Untyped {
  kind: 'any' | 'unknown';
  /** A rule checks the value, so no operation asks for a type. */
  checkedByRule?: boolean;
}

/** A container that every bundle needs. `children` is `[item]`, or `[key, value]` for a map. */
export interface Collection {
  kind: 'array' | 'set' | 'map' | 'nullable';
  children: Schema[];
  /** A rule or maker allows null here. Only what is stated shapes the bytes, so it has no marker. */
  unmarked?: boolean;
  /** Where coercion cuts one text into an array's items. */
  split?: string;
}

/** Builds a composite's step for each operation that every bundle has. */
export interface CompositeSteps {
  load(schema: Composite, plan: Plan): Step;
  /** Loads a value that the program made, where that differs. */
  adopt?(schema: Composite, plan: Plan): Step;
  validate(schema: Composite, plan: Plan): Step;
  dump(schema: Composite, plan: Plan): Step;
}

/** A container that brings its own steps, so that a bundle without it drops them. */
export interface Composite {
  kind: 'tuple' | 'record' | 'union' | 'custom';
  /** The items, the value, the members or the wire type. */
  children: Schema[];
  steps: CompositeSteps;
  /** Whether a loaded value can be of this type, judged without looking inside. */
  is?(value: unknown): boolean;
  /** The type of a record's keys, if not any text will do. */
  keys?: Leaf;
  /** The field that tells a union's members apart. */
  tag?: string;
  /** How a union without a tag picks among the members that load. */
  match?: 'first' | 'best';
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
export type Schema = Leaf | Untyped | Collection | Composite | Model;

/** A class with inheritance and inference settled. */
export interface Shape extends ClassRecord {
  fields: readonly Field[];
  /** What the fields were resolved from. Only a mapped type reads it, to borrow them. */
  records: FieldRecords;
  /** Makes an instance. */
  newInstance(): Dictionary;
  /** Whether `newInstance` is a plain `new`. */
  constructs: boolean;
  /** An instance to look at. It is never handed out. */
  sample: Dictionary;
  /** It holds data yet declares none, as a URL or a decimal does. Its fields would all be lost. */
  isForeign: boolean;
}

/** One field of a class, as plain facts. */
export interface Field extends FieldNotes {
  key: Key;
  /** `Class.field`, for the messages of definition errors. */
  title: string;
  /** Without the outer `asNullable`, which `nullable` and `marksNull` stand for. */
  type: Schema;
  /** Whether a decorator named the type, and it was not inferred. */
  statesType: boolean;
  /** Whether an operation that needs types refuses it while its type is unknown. */
  needsType: boolean;
  /** May hold a list of `type` in place of one, unless the operation needs types. */
  oneOrMany: boolean;
  rules: Rule[];
  maker: Maker | undefined;
  initial: unknown;
  /** The naming style that it came with, if it was borrowed. */
  naming: NamingStyle | undefined;
  /** Whether input may leave it out. */
  optional: boolean;
  nullable: boolean;
  /** Whether a load hands null to the maker, and does not judge it itself. */
  makerGetsNull: boolean;
  validation: Validation;
  readOnly: boolean;
  writeOnly: boolean;

  /** A getter without a setter: dumped, and never loaded or stored. */
  getter: boolean;
  /** It is stored through a setter, which may refuse a value. */
  setter: boolean;
  isStorable: boolean;
  /** Whether it was stated to be optional, and so has a marker in bytes. */
  marksMissing: boolean;
  /** Whether null was allowed by statement, and so has a marker in bytes. */
  marksNull: boolean;
}

/** What a rule on a field has a say about: only `values`, `null` too, or also a `missing` value. */
export type Reach = 'values' | 'null' | 'missing';

/**
 * Where a rule stands. On a `field` it is held to its reach. Under a `condition` that holds, a rule that judges null
 * judges a missing value too. Given a bare `value`, as an item or by a direct call, every rule judges whatever it gets.
 */
export type Standing = 'field' | 'condition' | 'value';

/** Where a rule is applied. */
export interface RuleContext {
  run: Run;
  depth: number;
  name: Key;
  label: string;
  model: unknown;
  standing: Standing;
  /** Absent when a validator is called directly. */
  plan?: Plan;
  field?: Field;
}

/** What a validator does and what it says about its field, as data. */
export interface Rule {
  /** The code of its issues. Nothing else is decided by it. */
  name: string;
  /** Reports the value's faults. */
  apply(value: any, context: RuleContext): void;
  /** Present if the rule runs no user code: true means that `apply` would report nothing. */
  test?(value: any): boolean;
  /** Reports a value that `test` refused, without testing it again. */
  report?(value: any, run: Run, field?: Field): unknown;
  /** Code that is true only if `test` would be, for a value of this type if that is a leaf. */
  inline?(value: Code, type: Schema): Code | undefined;
  /** What it asks of a value, in the terms from which JSON Schema is written. */
  claim?: Claim;
  /** For a rule that asks for a type before anything else: whether a value has it. */
  hasType?(value: any): boolean;
  /** The only kinds of value that can pass, if that is known. */
  takes?: readonly ValueKind[];

  /** The rules that it is made of. */
  members?: Rule[];
  /** Whether it, and not just one of its members, runs a check of the user's: at once, or after the load. */
  callsUser?: 'sync' | 'async';
  /** Default `'values'`. */
  reach?: Reach;
  /** Whether its message is the user's own, and so stands in for "is required". */
  isReworded?: boolean;
  /** It looks only at an array's length, so it can run although some items broke their own rules. */
  onlyCounts?: boolean;
  /** Whether it is left off a field with these `extras`. */
  standsBack?(extras: Dictionary): boolean;
  /** The type that a field with this rule has, unless something else says. */
  implies?(): Schema;
  /** Whether it makes its field optional. */
  optional?: boolean;
  /** Whether it makes its field nullable. */
  nullable?: boolean;
}

/** What a maker does and what it says about its field. */
export interface Maker {
  /** `field` is absent where the maker is called as a function. */
  step(plan: Plan, field?: Field): Step;
  type?(): Schema;
  /** It gives null a meaning of its own. */
  readsNull?: boolean;
  /** Its result is loaded and checked already. */
  complete?: boolean;
  /** What it does to a number's fraction. */
  rounding?: 'round' | 'floor' | 'ceil';
}

/** One thing that can be done to values. */
export interface Operation {
  mode: 'load' | 'validate' | 'dump' | 'literal' | 'bytes';
  build(schema: Schema, plan: Plan): Step;
  /** Whether rules and invariants run. */
  runsRules?: boolean;
  /** Whether a field of unknown type is a `DefinitionError`. */
  needsTypes?: boolean;
  /** Whether text is read as numbers, booleans and lists, if that is not up to the call. */
  coerce?: boolean;
  /** Whether any two fields may have one wire name. */
  sharesNames?: boolean;
  /** Its steps are built only to find mistakes, so no code is generated for them. */
  isDryRun?: boolean;
  /** What a validation takes for a class, if not a plain row too: its subclasses' instances, or only its own. */
  instances?: 'subclasses' | 'exact';
  /** The operation that visits each part of a value, where this one's steps do not. */
  searchesCyclesAs?: Operation;
  /** Whether a dump gives what a client sends, and not what a server answers. */
  writesInput?: boolean;
  /** The cache of `planFor`. */
  plans?: { revision: number; plain: Plan; others: Plan[]; byGroups: Map<string, Plan[]> };
}

/** An operation under one set of options, with the steps that were built for it. */
export interface Plan {
  operation: Operation;
  options: PlanOptions;
  coerce: boolean;
  /** Whether `io` is `'output'`. */
  output: boolean;
  stepOf(schema: Schema): Step;
  /** The step for a type as a caller gives it. */
  rootOf(type: unknown): Step;
  /** The plan for another operation, or with some options changed. */
  with(operation: Operation, changes?: PlanOptions): Plan;
}
