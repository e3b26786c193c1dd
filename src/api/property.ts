import {
  assertKnownOptions,
  assertLegacyCall,
  fieldDecorator,
  isObject,
  type MakeProperty,
  misdeclared,
  type PropertyValidator,
  type Type,
} from '../engine/index';

/** Everything that `@property` can say about a field. */
export interface PropertyOptions {
  /** What messages call the field. Default: its wire name. */
  label?: string;
  /** The key under which `translate` is asked for the label. */
  i18n?: string;
  /** The key on the wire. */
  name?: string;
  type?: Type;
  valid?: PropertyValidator | readonly PropertyValidator[];
  /** Gets the raw value, before the type check. */
  make?: MakeProperty;
  /** Gets a value of the right type, or each item of a collection, before the rules. */
  normalize?: (value: any) => any;
  optional?: boolean;
  nullable?: boolean;
  /** Dumped and not loaded. */
  readOnly?: boolean;
  /** Loaded and never dumped. */
  writeOnly?: boolean;
  /** For JSON Schema. */
  description?: string;
  /** For JSON Schema. */
  example?: unknown;
}

const OPTIONS = [
  'label',
  'i18n',
  'name',
  'type',
  'valid',
  'make',
  'normalize',
  'optional',
  'nullable',
  'readOnly',
  'writeOnly',
  'description',
  'example',
];

/** The `extras` of a field that the root entry declared, by which the other entries tell it from their own. */
export const NATIVE = { isNative: true };

/** Declares a field by its options. */
export function property(options: PropertyOptions): PropertyDecorator;
/** Declares a field by its label, its rules and its maker. */
export function property(
  label?: string | null,
  validator?: PropertyValidator | readonly PropertyValidator[] | null,
  make?: MakeProperty | null,
): PropertyDecorator;
export function property(
  first?: PropertyOptions | string | null,
  validator?: PropertyOptions['valid'] | null,
  make?: MakeProperty | null,
): PropertyDecorator {
  if (
    typeof first === 'function' ||
    Array.isArray(first) ||
    (validator && typeof validator !== 'function' && !Array.isArray(validator))
  ) {
    assertLegacyCall(validator);
    misdeclared('Write @property(), @property(label, validator, make) or @property({ type, valid })');
  }
  const { valid, ...options }: PropertyOptions = isObject(first)
    ? first
    : { label: first ?? undefined, valid: validator ?? undefined, make: make ?? undefined };
  assertKnownOptions('@property', options, OPTIONS);
  // A class that an import cycle has not defined yet arrives as undefined. As null, it is reported on first use.
  const type = 'type' in options ? (options.type ?? null) : undefined;
  return fieldDecorator({ ...options, type, rules: [valid ?? []].flat(), extras: NATIVE });
}
