import {
  ANY,
  BIGINT,
  BOOLEAN,
  BYTES,
  choiceLeaf,
  DATE,
  dateLeaf,
  type DateOptions,
  enumValues,
  integerLeaf,
  isJsonScalar,
  isObject,
  misdeclared,
  NEVER,
  NUMBER,
  REGEXP,
  STRING,
  UUID,
} from '../engine/index';
import { transformerOf, type ValueTransformer } from './value-transformer';

/** A UUID as text. Intersect it with a brand to tell kinds of ids apart. */
export type UuidString = string;

/** A boolean. */
export const asBoolean = (): ValueTransformer<boolean> => transformerOf(() => BOOLEAN);

/** A string. */
export const asString = (): ValueTransformer<string> => transformerOf(() => STRING);

/** A number. JSON takes finite ones; literals and bytes also hold NaN, the infinities and -0. */
export const asFloat64 = (): ValueTransformer<number> => transformerOf(() => NUMBER);

/** An integer from -128 to 127. */
export const asInt8 = (): ValueTransformer<number> => transformerOf(() => integerLeaf(1, true));

/** An integer from -32,768 to 32,767. */
export const asInt16 = (): ValueTransformer<number> => transformerOf(() => integerLeaf(2, true));

/** An integer from -2,147,483,648 to 2,147,483,647. */
export const asInt32 = (): ValueTransformer<number> => transformerOf(() => integerLeaf(4, true));

/** An integer from 0 to 255. */
export const asUint8 = (): ValueTransformer<number> => transformerOf(() => integerLeaf(1, false));

/** An integer from 0 to 65,535. */
export const asUint16 = (): ValueTransformer<number> => transformerOf(() => integerLeaf(2, false));

/** An integer from 0 to 4,294,967,295. */
export const asUint32 = (): ValueTransformer<number> => transformerOf(() => integerLeaf(4, false));

/** A bigint, which JSON holds as a string of decimal digits. */
export const asBigInt = (): ValueTransformer<bigint> => transformerOf(() => BIGINT);

/** A Date. The options let it load a time without an offset, and a number. */
export function asDate({ zone, epoch }: DateOptions = {}): ValueTransformer<Date> {
  if (![undefined, 'utc', 'local'].includes(zone) || ![undefined, 's', 'ms'].includes(epoch)) {
    misdeclared("asDate takes zone: 'utc' or 'local', and epoch: 's' or 'ms'");
  }
  return transformerOf(() => (zone || epoch ? dateLeaf({ zone, epoch }) : DATE));
}

/** A RegExp, which JSON holds as `{ source, flags, lastIndex }`. */
export const asRegExp = (): ValueTransformer<RegExp> => transformerOf(() => REGEXP);

/** A UUID of any version, as text. It takes 16 bytes. */
export const asUuidString = <T extends UuidString = UuidString>(): ValueTransformer<T> => transformerOf(() => UUID);

/** A Uint8Array, which JSON holds as base64. */
export const asBytes = (): ValueTransformer<Uint8Array<ArrayBuffer>> => transformerOf(() => BYTES);

/** Any data, copied and not checked. */
export const asAny = (): ValueTransformer<any> => transformerOf(() => ANY);

/** No value at all. It keeps the place of a union member that is gone. */
export const asNever = (): ValueTransformer<never> => transformerOf(() => NEVER);

function enumOf<T>(call: string, members: object, primitive: string): ValueTransformer<T> {
  return transformerOf(() => {
    const values = isObject(members) ? enumValues(members) : [];
    if (!values.length || values.some((value) => typeof value !== primitive)) {
      misdeclared(`${call} takes an enum whose members are all ${primitive}s`);
    }
    return choiceLeaf('enum', values);
  });
}

/** A member of a string enum. */
export const asEnumString = <const E extends Record<string, string>>(members: E): ValueTransformer<E[keyof E]> =>
  enumOf('asEnumString', members, 'string');

/** A member of a numeric enum, by its value and never by its name. */
export const asEnumFloat64 = <const E extends Record<string, string | number>>(
  members: E,
): ValueTransformer<Extract<E[keyof E], number>> => enumOf('asEnumFloat64', members, 'number');

/** One of these very values. */
export function asLiteral<const T extends (string | number | boolean | null)[]>(
  ...values: T
): ValueTransformer<T[number]> {
  if (!values.length || !values.every(isJsonScalar)) {
    misdeclared('asLiteral takes strings, finite numbers, booleans and null');
  }
  return transformerOf(() => choiceLeaf('literal', values));
}
