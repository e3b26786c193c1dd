import {
  ANY,
  assertKnownOptions,
  BIGINT,
  BOOLEAN,
  BYTES,
  choiceLeaf,
  DATE,
  dateLeaf,
  type DateOptions,
  DAY,
  enumValues,
  factory,
  fileLeaf,
  type FileOptions,
  integerLeaf,
  misdeclared,
  NEVER,
  NUMBER,
  REGEXP,
  SAFE_INTEGER,
  STRING,
  UUID,
  withFallback,
} from '../engine/layers';
import { isJsonScalar, isObject, isString } from '../support';
import { type FieldType, fieldTypeOf } from './field-type';

/** A UUID as text. Intersect it with a brand to tell kinds of ids apart. */
export type UuidString = string;

/** A Date without its setters. */
export type ReadonlyDate = Omit<Date, `set${string}`>;

/**
 * A boolean.
 * @example
 * `@asBoolean() isActive = true;`
 */
export const asBoolean = factory('asBoolean', (): FieldType<boolean> => fieldTypeOf(() => BOOLEAN));

/**
 * A string.
 * @example
 * `@asString() name!: string;`
 */
export const asString = factory('asString', (): FieldType<string> => fieldTypeOf(() => STRING));

/**
 * A finite number.
 * @example
 * `@asNumber() @valid.min(0) weight!: number;`
 */
export const asNumber = factory('asNumber', (): FieldType<number> => fieldTypeOf(() => NUMBER));

/**
 * A whole number that JavaScript holds exactly. For a larger one, use `asBigInt`.
 * @example
 * `@asInteger() @valid.min(1) quantity = 1;`
 */
export const asInteger = factory('asInteger', (): FieldType<number> => fieldTypeOf(() => SAFE_INTEGER));

/** A number. JSON takes finite ones; literals and bytes also hold NaN, the infinities and -0. */
export const asFloat64 = factory('asFloat64', (): FieldType<number> => fieldTypeOf(() => NUMBER));

/** An integer from -128 to 127. */
export const asInt8 = factory('asInt8', (): FieldType<number> => fieldTypeOf(() => integerLeaf(1, true)));

/** An integer from -32,768 to 32,767. */
export const asInt16 = factory('asInt16', (): FieldType<number> => fieldTypeOf(() => integerLeaf(2, true)));

/** An integer from -2,147,483,648 to 2,147,483,647. */
export const asInt32 = factory('asInt32', (): FieldType<number> => fieldTypeOf(() => integerLeaf(4, true)));

/** An integer from 0 to 255. */
export const asUint8 = factory('asUint8', (): FieldType<number> => fieldTypeOf(() => integerLeaf(1, false)));

/** An integer from 0 to 65,535. */
export const asUint16 = factory('asUint16', (): FieldType<number> => fieldTypeOf(() => integerLeaf(2, false)));

/** An integer from 0 to 4,294,967,295. */
export const asUint32 = factory('asUint32', (): FieldType<number> => fieldTypeOf(() => integerLeaf(4, false)));

/**
 * A bigint, which JSON holds as a string of decimal digits.
 * @example
 * `@asBigInt() id!: bigint;`
 */
export const asBigInt = factory('asBigInt', (): FieldType<bigint> => fieldTypeOf(() => BIGINT));

/**
 * A Date. The options let it load a time without an offset, and a number.
 * @example
 * `@asDate() createdAt!: Date;`
 */
export const asDate = factory('asDate', (options?: DateOptions): FieldType<Date> => {
  assertKnownOptions('asDate', options, ['zone', 'epoch']);
  const { zone, epoch } = options ?? {};
  if (![undefined, 'utc', 'local'].includes(zone) || ![undefined, 's', 'ms'].includes(epoch)) {
    misdeclared("asDate takes zone: 'utc' or 'local', and epoch: 's' or 'ms'");
  }
  return fieldTypeOf(() => (zone || epoch ? dateLeaf({ zone, epoch }) : DATE));
});

/**
 * A calendar day as `YYYY-MM-DD`. It stays a string, so that no time zone can shift it.
 * @example
 * `@asDay() birthday!: string;`
 */
export const asDay = factory('asDay', (): FieldType<string> => fieldTypeOf(() => DAY));

/**
 * An uploaded `File` or `Blob`, which is left out of JSON and cannot be stored.
 * @example
 * `@asFile({ maxBytes: 1_000_000, types: ['image/*'] }) photo!: File;`
 */
export const asFile = factory('asFile', (options?: FileOptions): FieldType<File> => {
  assertKnownOptions('asFile', options, ['maxBytes', 'types']);
  const { maxBytes = 0, types = [] } = options ?? {};
  if (typeof maxBytes !== 'number' || !(maxBytes >= 0)) {
    misdeclared('asFile takes maxBytes as a number that is 0 or more');
  }
  if (!Array.isArray(types) || !types.every((type) => isString(type) && type.includes('/'))) {
    misdeclared("asFile takes types as a list such as ['application/pdf', 'image/*']");
  }
  return fieldTypeOf(() => fileLeaf({ ...options }));
});

/** A RegExp, which JSON holds as `{ source, flags, lastIndex }`. */
export const asRegExp = factory('asRegExp', (): FieldType<RegExp> => fieldTypeOf(() => REGEXP));

/** A UUID of any version, as text. It takes 16 bytes. */
export const asUuidString = factory('asUuidString', <T extends UuidString = UuidString>(): FieldType<T> =>
  fieldTypeOf(() => UUID),
);

/** A Uint8Array, which JSON holds as base64. */
export const asBytes = factory('asBytes', (): FieldType<Uint8Array<ArrayBuffer>> => fieldTypeOf(() => BYTES));

/** Any data, copied and not checked. */
export const asAny = factory('asAny', (): FieldType<any> => fieldTypeOf(() => ANY));

/** No value at all. It keeps the place of a union member that is gone. */
export const asNever = factory('asNever', (): FieldType<never> => fieldTypeOf(() => NEVER));

function enumOf<T>(call: string, members: object, primitives: string[], fallback?: unknown): FieldType<T> {
  return fieldTypeOf(() => {
    const values = isObject(members) ? enumValues(members) : [];
    if (!values.length || values.some((value) => !primitives.includes(typeof value))) {
      misdeclared(`${call} takes an enum whose members are all ${primitives.join('s or ')}s`);
    }
    const leaf = choiceLeaf('enum', values);
    return fallback === undefined ? leaf : withFallback(leaf, fallback);
  });
}

/** The options of `asEnum`. */
export interface EnumOptions<Member> {
  /** The member that an unknown text or number loads as, so that an old client survives a new member. */
  fallback?: Member;
}

/**
 * A member of an enum of strings, numbers or both, by its value and never by its name.
 * @example
 * `@asEnum(Status) status!: Status;`
 */
export const asEnum = factory(
  'asEnum',
  <const E extends Record<string, string | number>>(
    members: E,
    options?: EnumOptions<E[Exclude<keyof E, number>]>,
  ): FieldType<E[Exclude<keyof E, number>]> => {
    assertKnownOptions('asEnum', options, ['fallback']);
    return enumOf('asEnum', members, ['string', 'number'], options?.fallback);
  },
);

/** A member of a string enum. */
export const asEnumString = factory(
  'asEnumString',
  <const E extends Record<string, string>>(members: E): FieldType<E[keyof E]> =>
    enumOf('asEnumString', members, ['string']),
);

/** A member of a numeric enum, by its value and never by its name. */
export const asEnumFloat64 = factory(
  'asEnumFloat64',
  <const E extends Record<string, string | number>>(members: E): FieldType<Extract<E[keyof E], number>> =>
    enumOf('asEnumFloat64', members, ['number']),
);

/**
 * One of these very values.
 * @example
 * `@asLiteral('low', 'high') priority!: 'low' | 'high';`
 */
export const asLiteral = factory(
  'asLiteral',
  <const T extends (string | number | boolean | null)[]>(...values: T): FieldType<T[number]> => {
    if (!values.length || !values.every(isJsonScalar)) {
      misdeclared('asLiteral takes strings, finite numbers, booleans and null');
    }
    return fieldTypeOf(() => choiceLeaf('literal', values));
  },
);
