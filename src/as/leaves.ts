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
} from '../engine/layers';
import { isJsonScalar, isObject, isString } from '../support';
import { transformerOf, ValueTransformer } from './value-transformer';

/** A UUID as text. Intersect it with a brand to tell kinds of ids apart. */
export type UuidString = string;

/** A Date without its setters. */
export type ReadonlyDate = Omit<Date, `set${string}`>;

/** A boolean. */
export const asBoolean = factory('asBoolean', (): ValueTransformer<boolean> => transformerOf(() => BOOLEAN));

/** A string. */
export const asString = factory('asString', (): ValueTransformer<string> => transformerOf(() => STRING));

/** A finite number. */
export const asNumber = factory('asNumber', (): ValueTransformer<number> => transformerOf(() => NUMBER));

/** A whole number that JavaScript holds exactly. For a larger one, use `asBigInt`. */
export const asInteger = factory('asInteger', (): ValueTransformer<number> => transformerOf(() => SAFE_INTEGER));

/** A number. JSON takes finite ones; literals and bytes also hold NaN, the infinities and -0. */
export const asFloat64 = factory('asFloat64', (): ValueTransformer<number> => transformerOf(() => NUMBER));

/** An integer from -128 to 127. */
export const asInt8 = factory('asInt8', (): ValueTransformer<number> => transformerOf(() => integerLeaf(1, true)));

/** An integer from -32,768 to 32,767. */
export const asInt16 = factory('asInt16', (): ValueTransformer<number> => transformerOf(() => integerLeaf(2, true)));

/** An integer from -2,147,483,648 to 2,147,483,647. */
export const asInt32 = factory('asInt32', (): ValueTransformer<number> => transformerOf(() => integerLeaf(4, true)));

/** An integer from 0 to 255. */
export const asUint8 = factory('asUint8', (): ValueTransformer<number> => transformerOf(() => integerLeaf(1, false)));

/** An integer from 0 to 65,535. */
export const asUint16 = factory('asUint16', (): ValueTransformer<number> => transformerOf(() => integerLeaf(2, false)));

/** An integer from 0 to 4,294,967,295. */
export const asUint32 = factory('asUint32', (): ValueTransformer<number> => transformerOf(() => integerLeaf(4, false)));

/** A bigint, which JSON holds as a string of decimal digits. */
export const asBigInt = factory('asBigInt', (): ValueTransformer<bigint> => transformerOf(() => BIGINT));

/** A Date. The options let it load a time without an offset, and a number. */
export const asDate = factory('asDate', (options?: DateOptions): ValueTransformer<Date> => {
  assertKnownOptions('asDate', options, ['zone', 'epoch']);
  const { zone, epoch } = options ?? {};
  if (![undefined, 'utc', 'local'].includes(zone) || ![undefined, 's', 'ms'].includes(epoch)) {
    misdeclared("asDate takes zone: 'utc' or 'local', and epoch: 's' or 'ms'");
  }
  return transformerOf(() => (zone || epoch ? dateLeaf({ zone, epoch }) : DATE));
});

/** A calendar day as `YYYY-MM-DD`. It stays a string, so that no time zone can shift it. */
export const asDay = factory('asDay', (): ValueTransformer<string> => transformerOf(() => DAY));

/** An uploaded `File` or `Blob`, which is left out of JSON and cannot be stored. */
export const asFile = factory('asFile', (options?: FileOptions): ValueTransformer<File> => {
  assertKnownOptions('asFile', options, ['maxBytes', 'types']);
  const { maxBytes = 0, types = [] } = options ?? {};
  if (typeof maxBytes !== 'number' || !(maxBytes >= 0)) {
    misdeclared('asFile takes maxBytes as a number that is 0 or more');
  }
  if (!Array.isArray(types) || !types.every((type) => isString(type) && type.includes('/'))) {
    misdeclared("asFile takes types as a list such as ['application/pdf', 'image/*']");
  }
  return transformerOf(() => fileLeaf({ ...options }));
});

/** A RegExp, which JSON holds as `{ source, flags, lastIndex }`. */
export const asRegExp = factory('asRegExp', (): ValueTransformer<RegExp> => transformerOf(() => REGEXP));

/** A UUID of any version, as text. It takes 16 bytes. */
export const asUuidString = factory('asUuidString', <T extends UuidString = UuidString>(): ValueTransformer<T> =>
  transformerOf(() => UUID),
);

/** A Uint8Array, which JSON holds as base64. */
export const asBytes = factory('asBytes', (): ValueTransformer<Uint8Array<ArrayBuffer>> => transformerOf(() => BYTES));

/** Any data, copied and not checked. */
export const asAny = factory('asAny', (): ValueTransformer<any> => transformerOf(() => ANY));

/** No value at all. It keeps the place of a union member that is gone. */
export const asNever = factory('asNever', (): ValueTransformer<never> => transformerOf(() => NEVER));

function enumOf<T>(call: string, members: object, primitives: string[]): ValueTransformer<T> {
  return transformerOf(() => {
    const values = isObject(members) ? enumValues(members) : [];
    if (!values.length || values.some((value) => !primitives.includes(typeof value))) {
      misdeclared(`${call} takes an enum whose members are all ${primitives.join('s or ')}s`);
    }
    return choiceLeaf('enum', values);
  });
}

/** A member of an enum of strings, numbers or both, by its value and never by its name. */
export const asEnum = factory(
  'asEnum',
  <const E extends Record<string, string | number>>(members: E): ValueTransformer<E[Exclude<keyof E, number>]> =>
    enumOf('asEnum', members, ['string', 'number']),
);

/** A member of a string enum. */
export const asEnumString = factory(
  'asEnumString',
  <const E extends Record<string, string>>(members: E): ValueTransformer<E[keyof E]> =>
    enumOf('asEnumString', members, ['string']),
);

/** A member of a numeric enum, by its value and never by its name. */
export const asEnumFloat64 = factory(
  'asEnumFloat64',
  <const E extends Record<string, string | number>>(members: E): ValueTransformer<Extract<E[keyof E], number>> =>
    enumOf('asEnumFloat64', members, ['number']),
);

/** One of these very values. */
export const asLiteral = factory(
  'asLiteral',
  <const T extends (string | number | boolean | null)[]>(...values: T): ValueTransformer<T[number]> => {
    if (!values.length || !values.every(isJsonScalar)) {
      misdeclared('asLiteral takes strings, finite numbers, booleans and null');
    }
    return transformerOf(() => choiceLeaf('literal', values));
  },
);
