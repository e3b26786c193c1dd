import {
  assertGroups,
  assertKnownOptions,
  factory,
  type FieldDecorator,
  fieldDecorator,
  type MakeProperty,
  misdeclared,
  type PropertyValidator,
  type Type,
} from '../engine/layers';
import { isObject, isString } from '../support';

/** Everything that `@property` can say about a field. */
export interface PropertyOptions {
  /** What messages call the field. Default: its wire name. */
  label?: string;
  /** The key under which `translate` is asked for the label. */
  i18n?: string;
  /** The key on the wire. */
  name?: string;
  /** Further keys to read, such as the field's former name. Only `name` is written. */
  aliases?: readonly string[];
  /** The field's type, where the annotation does not tell it: a class, `[Item]`, `() => Class` or an `as*` type. */
  type?: Type;
  /** One rule or several. */
  valid?: PropertyValidator | readonly PropertyValidator[];
  /** Gets the raw value, before the type check. */
  make?: MakeProperty;
  /** Gets a value of the right type, or each item of a collection, before the rules. */
  normalize?: (value: any) => any;
  /** Input may leave it out. */
  optional?: boolean;
  /** It may be null. */
  nullable?: boolean;
  /** Dumped and not loaded. */
  readOnly?: boolean;
  /** Loaded and never dumped. */
  writeOnly?: boolean;
  /** The field is loaded, dumped and documented only by a call whose `groups` names one of these. */
  groups?: readonly string[];
  /** For JSON Schema. */
  description?: string;
  /** For JSON Schema. */
  example?: unknown;
}

const OPTIONS = [
  'label',
  'i18n',
  'name',
  'aliases',
  'type',
  'valid',
  'make',
  'normalize',
  'optional',
  'nullable',
  'readOnly',
  'writeOnly',
  'groups',
  'description',
  'example',
];

/** The `extras` of a field that the root entry declared, by which the other entries tell it from their own. */
export const NATIVE = { isNative: true };

/**
 * Declares a field by its options.
 * @example
 * `@asString() @property({ name: 'full_name', label: 'Name' }) name!: string;`
 * `@asString() @property({ writeOnly: true }) password!: string;`
 */
export function property(options: PropertyOptions): FieldDecorator;
/** Declares a field by its label, its rules and its maker. */
export function property(
  label?: string | null,
  validator?: PropertyValidator | readonly PropertyValidator[] | null,
  make?: MakeProperty | null,
): FieldDecorator;
export function property(
  first?: PropertyOptions | string | null,
  validator?: PropertyOptions['valid'] | null,
  make?: MakeProperty | null,
): FieldDecorator {
  const isRule = !validator || typeof validator === 'function' || Array.isArray(validator);
  if (typeof first === 'function' || Array.isArray(first) || !isRule) {
    misdeclared('Write @property(), @property(label, validator, make) or @property({ type, valid })');
  }
  const given: PropertyOptions = isObject(first)
    ? first
    : { label: first ?? undefined, valid: validator ?? undefined, make: make ?? undefined };
  assertKnownOptions('@property', given, OPTIONS);
  assertGroups(given.groups);
  if (given.groups?.length === 0) {
    misdeclared('groups should name a group: leave it out for a field that every call has');
  }
  const { valid, groups, aliases, ...options } = given;
  const areNames = aliases === undefined || (Array.isArray(aliases) && aliases.every(isString));
  if (isObject(options.name) || !areNames) {
    misdeclared("A field has one name, and may have a list of aliases: write { name: 'a', aliases: ['b'] }");
  }
  // A class that an import cycle has not defined yet arrives as undefined. As null, it is reported on first use.
  const type = 'type' in options ? (options.type ?? null) : undefined;
  const rules = [valid ?? []].flat();
  return fieldDecorator({
    ...options,
    type,
    groups: groups ? Object.freeze([...groups]) : undefined,
    aliases: aliases && [...aliases],
    rules,
    extras: NATIVE,
  });
}

/**
 * Input may leave the field out.
 * @example
 * `@optional() @asString() nickname?: string;`
 */
export const optional = factory('optional', (): FieldDecorator => property({ optional: true }));

/**
 * The field may be null.
 * @example
 * `@nullable() @asDate() doneAt!: Date | null;`
 */
export const nullable = factory('nullable', (): FieldDecorator => property({ nullable: true }));
