import 'reflect-metadata/lite';
import { misdeclared } from '../errors/definition-error';
import type { NamingStyle } from '../support/naming';
import type { UnknownKeys } from '../support/options';
import { cached, state } from '../support/state';
import { type Callable, type Dictionary, lineageOf } from '../support/values';

/** A property's key. */
export type Key = string | symbol;

/** Checks one value, and returns a message for each fault. `scope` is `{ model, context }`. */
export type PropertyValidator = (name: any, label: string, value: any, scope?: any) => string[];

/** Turns a raw value into the field's value. It throws to refuse one. */
export type MakeProperty = (data: any) => any;

/** What decorators have said about one field. Every entry's decorators write this same record. */
export interface FieldRecord {
  label?: string;
  i18n?: string;
  name?: string;
  type?: unknown;
  rules?: PropertyValidator[];
  make?: MakeProperty;
  normalize?: (value: any) => any;
  optional?: boolean;
  nullable?: boolean;
  readOnly?: boolean;
  writeOnly?: boolean;
  description?: string;
  example?: unknown;
  /** The type of a collection's items. */
  elementType?: unknown;
  /** The type of the items if the field is a list, and of the field itself otherwise. */
  typeOrElementType?: unknown;
  /** Declared by `@property` or an `as*` type. */
  native?: boolean;
  /** Missing and null count as "required" unless the field says that it is nullable, whatever its initial value. */
  validatable?: boolean;
  /** Left out when an instance is validated. */
  unvalidated?: boolean;
  /** No decorator declared it; it was found on an instance. */
  undecorated?: boolean;
  /** An unknown type counts as `asAny()`. */
  tolerant?: boolean;
  /** Borrowed by `partialOf` with this many rules, which no longer judge a missing value. Later rules do. */
  partial?: { rules: number };
  /** A subclass said `nullable: false` of an inherited type, which overrules that type's `asNullable`. */
  revokesNull?: boolean;
  /** Each `design:type` that was emitted for it, the subclass's first. */
  designTypes?: unknown[];
  /** For a field that a mapped type borrowed: the initial value and naming style of the class that it came from. */
  origin?: { initial: unknown; naming?: NamingStyle };
  /** Attributes that only one entry reads. They are merged by key and inherited like the rest. */
  extras?: Dictionary;
}

/** A check on a whole object. */
export interface Invariant {
  check: (self: any, context: any) => boolean | string[];
  at?: string;
  message?: string;
}

/** The fields of a class, in order. */
export type FieldRecords = Map<Key, FieldRecord>;

/** What decorators have said about one class. */
export interface ClassRecord {
  name?: string;
  naming?: NamingStyle;
  unknown?: UnknownKeys;
  invariants?: Invariant[];
  /** The declarations that a mapped type takes from other classes. */
  borrow?: () => Declaration;
  /** Adds the fields that a new instance shows, and may mark or reorder the declared ones. */
  discover?: (fields: FieldRecords, sample: Dictionary, type: Callable) => FieldRecords;
  /** Makes the class a leaf whose instances keep their identity, as an enumeration is. Gives the leaf's row. */
  leaf?: (type: Callable) => object;
}

/** A class's record together with its fields. */
export interface Declaration extends ClassRecord {
  fields: FieldRecords;
}

const RECORD = Symbol.for('modelith.record.v1');

const ownDeclaration = (prototype: object): Declaration | undefined => Reflect.getOwnMetadata(RECORD, prototype);

function declarationToWrite(prototype: object): Declaration {
  if (state.resolved.delete(prototype)) {
    state.revision++;
  }
  let declaration = ownDeclaration(prototype);
  if (!declaration) {
    Reflect.defineMetadata(RECORD, (declaration = { fields: new Map() }), prototype);
  }
  return declaration;
}

// Most fields have no rule, and a large application has tens of thousands of fields.
const NO_RULES: PropertyValidator[] = [];

function assignStated<T extends object>(target: T, source: Partial<T>): T {
  for (const key in source) {
    if (source[key] !== undefined) {
      target[key] = source[key]!;
    }
  }
  return target;
}

function mergeField(target: FieldRecord, source: FieldRecord, rules: FieldRecord['rules'][]): void {
  const extras = source.extras && { ...target.extras, ...source.extras };
  const [first = NO_RULES, second = NO_RULES] = rules;
  assignStated(target, source);
  if (extras) {
    target.extras = extras;
  }
  target.rules = first.length || second.length ? first.concat(second) : NO_RULES;
}

/** Refuses a standard (TC39) decorator call, whose second argument is a context object. */
export function assertLegacyCall(second: unknown): void {
  if (typeof second === 'object') {
    misdeclared('modelith needs legacy decorators: turn on "experimentalDecorators"');
  }
}

/** Merges attributes into a field's record. Decorators run bottom up, so by default their rules go in front. */
export function recordField(prototype: object, key: Key, record: FieldRecord, append = false): void {
  const own = cached(declarationToWrite(prototype).fields, key, (): FieldRecord => ({}));
  mergeField(own, record, append ? [own.rules, record.rules] : [record.rules, own.rules]);
}

/** Merges attributes into a class's record. */
export function recordClass(type: Callable, record: ClassRecord): void {
  const own = declarationToWrite(type.prototype);
  assignStated<ClassRecord>(own, { ...record, invariants: [...(record.invariants ?? []), ...(own.invariants ?? [])] });
}

/** A decorator for fields and accessors that writes a record. */
export function fieldDecorator(record: FieldRecord): PropertyDecorator {
  return (target, key, descriptor?: PropertyDescriptor) => {
    assertLegacyCall(key);
    if (typeof target === 'function' || typeof descriptor?.value === 'function') {
      const owner = typeof target === 'function' ? target : target.constructor;
      misdeclared(`${owner.name}.${String(key)} is no instance field or accessor: remove its decorator`);
    }
    recordField(target, key, record);
  };
}

/** Adds a subclass's declaration to an inherited one: rules and invariants add up, stated attributes replace. */
export function inherit(target: Declaration, { fields, invariants = [], ...options }: Declaration): Declaration {
  for (const [key, record] of fields) {
    const merged = cached(target.fields, key, (): FieldRecord => ({}));
    const designTypes = [...(record.designTypes ?? []), ...(merged.designTypes ?? [])];
    const isRestated = record.type !== undefined || record.nullable !== undefined;
    const revokesNull = record.revokesNull ?? (isRestated ? record.type === undefined && !record.nullable : undefined);
    mergeField(merged, { ...record, designTypes, revokesNull }, [merged.rules, record.rules]);
  }
  return assignStated(target, { ...options, invariants: [...(target.invariants ?? []), ...invariants] });
}

/** All that is declared on a prototype and its parents, or undefined if nothing is. */
export function declarationOf(prototype: object): Declaration | undefined {
  let merged: Declaration | undefined;
  for (const link of lineageOf(prototype)) {
    state.resolved.add(link);
    const own = ownDeclaration(link);
    if (!own) {
      continue;
    }
    merged ??= { fields: new Map() };
    if (own.borrow) {
      inherit(merged, own.borrow());
    }
    for (const [key, record] of own.fields) {
      record.designTypes = [Reflect.getOwnMetadata('design:type', link, key)];
    }
    inherit(merged, own);
  }
  // A schema name belongs to one class.
  return merged && { ...merged, name: ownDeclaration(prototype)?.name };
}
