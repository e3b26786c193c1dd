// The root entry's types: those of `modelith/mini`, each with the methods for literals and bytes.
import * as containers from './containers';
import * as decimal from './decimal';
import * as leaves from './leaves';
import { storable } from './value-transformer';

/**
 * A boolean.
 * @example
 * `@asBoolean() isActive = true;`
 */
export const asBoolean = storable(leaves.asBoolean);

/**
 * A string.
 * @example
 * `@asString() name!: string;`
 */
export const asString = storable(leaves.asString);

/**
 * A finite number.
 * @example
 * `@asNumber() @valid.min(0) weight!: number;`
 */
export const asNumber = storable(leaves.asNumber);

/**
 * A whole number that JavaScript holds exactly. For a larger one, use `asBigInt`.
 * @example
 * `@asInteger() @valid.min(1) quantity = 1;`
 */
export const asInteger = storable(leaves.asInteger);

/** A number. JSON takes finite ones; literals and bytes also hold NaN, the infinities and -0. */
export const asFloat64 = storable(leaves.asFloat64);

/** An integer from -128 to 127. */
export const asInt8 = storable(leaves.asInt8);

/** An integer from -32,768 to 32,767. */
export const asInt16 = storable(leaves.asInt16);

/** An integer from -2,147,483,648 to 2,147,483,647. */
export const asInt32 = storable(leaves.asInt32);

/** An integer from 0 to 255. */
export const asUint8 = storable(leaves.asUint8);

/** An integer from 0 to 65,535. */
export const asUint16 = storable(leaves.asUint16);

/** An integer from 0 to 4,294,967,295. */
export const asUint32 = storable(leaves.asUint32);

/**
 * A bigint, which JSON holds as a string of decimal digits.
 * @example
 * `@asBigInt() id!: bigint;`
 */
export const asBigInt = storable(leaves.asBigInt);

/**
 * A Date. The options let it load a time without an offset, and a number.
 * @example
 * `@asDate() createdAt!: Date;`
 */
export const asDate = storable(leaves.asDate);

/**
 * A calendar day as `YYYY-MM-DD`. It stays a string, so that no time zone can shift it.
 * @example
 * `@asDay() birthday!: string;`
 */
export const asDay = storable(leaves.asDay);

/**
 * An uploaded `File` or `Blob`, which is left out of JSON and cannot be stored.
 * @example
 * `@asFile({ maxBytes: 1_000_000, types: ['image/*'] }) photo!: File;`
 */
export const asFile = storable(leaves.asFile);

/** A RegExp, which JSON holds as `{ source, flags, lastIndex }`. */
export const asRegExp = storable(leaves.asRegExp);

/** A UUID of any version, as text. It takes 16 bytes. */
export const asUuidString = storable(leaves.asUuidString);

/** A Uint8Array, which JSON holds as base64. */
export const asBytes = storable(leaves.asBytes);

/** Any data, copied and not checked. */
export const asAny = storable(leaves.asAny);

/** No value at all. It keeps the place of a union member that is gone. */
export const asNever = storable(leaves.asNever);

/**
 * A member of an enum of strings, numbers or both, by its value and never by its name.
 * @example
 * `@asEnum(Status) status!: Status;`
 */
export const asEnum = storable(leaves.asEnum);

/** A member of a string enum. */
export const asEnumString = storable(leaves.asEnumString);

/** A member of a numeric enum, by its value and never by its name. */
export const asEnumFloat64 = storable(leaves.asEnumFloat64);

/**
 * One of these very values.
 * @example
 * `@asLiteral('low', 'high') priority!: 'low' | 'high';`
 */
export const asLiteral = storable(leaves.asLiteral);

/**
 * An instance of a class, with the fields that it declares.
 * @example
 * `@asClass(Address) address!: Address;`
 */
export const asClass = storable(containers.asClass);

/**
 * An array. With `split`, coercion also reads one text that is cut there, such as `ids=1,2`.
 * @example
 * `@asArray(Line) lines!: Line[];`
 */
export const asArray = storable(containers.asArray);

/** A Set, which JSON holds as an array. */
export const asSet = storable(containers.asSet);

/** A Map, which JSON holds as an object if its keys are strings, and as pairs otherwise. */
export const asMap = storable(containers.asMap);

/** The type, or null. */
export const asNullable = storable(containers.asNullable);

/**
 * An object with any keys, or with `keys` of one type, whose values have one type.
 * @example
 * `@asRecord(Number) prices!: Record<string, number>;`
 */
export const asRecord = storable(containers.asRecord);

/** An array with one item of each type, in order. */
export const asTuple = storable(containers.asTuple);

/**
 * One of several types.
 * @example
 * `@asUnion([Pickup, Courier], { tag: 'kind' }) delivery!: Pickup | Courier;`
 */
export const asUnion = storable(containers.asUnion);

/** A value of your own, such as a decimal, that travels as another type. */
export const asCustom = storable(containers.asCustom);

/**
 * An exact decimal, such as money. JSON holds it as a string of digits.
 * @example
 * `@asDecimal({ scale: 2 }) price!: string;`
 */
export const asDecimal = storable(decimal.asDecimal);
