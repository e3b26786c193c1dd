import {
  compareDecimals,
  type Dictionary,
  digitsOf,
  isDate,
  isMap,
  isNumeric,
  isObject,
  isSet,
  isString,
} from '../../../support';
import { timeOf } from '../../schema/leaves/iso-time';
import type { DateOptions, Leaf } from '../../schema/leaves/leaf';
import type { Schema } from '../../schema/schema';

// What database drivers return in place of a field's own type. A value that would lose anything is given back as it
// is, for the type's own step to refuse.

type Convert = (value: any) => unknown;

function toNumber(value: unknown): unknown {
  const digits = typeof value === 'number' ? undefined : digitsOf(value);
  return digits !== undefined && compareDecimals(digits, Number(digits)) === 0 ? Number(digits) : value;
}

function toBigInt(value: any): unknown {
  const isWhole = Number.isSafeInteger(value) || (isString(value) && /^-?\d+$/.test(value));
  return isWhole ? BigInt(value) : value;
}

const toBoolean = (value: unknown): unknown => (isNumeric(value) && [0, 1].includes(Number(value)) ? !!value : value);

function toText(value: any): unknown {
  if (!isObject(value)) {
    return value;
  }
  // An ObjectId, and the UUID of the same package.
  if (typeof value.toHexString === 'function') {
    return value.toHexString();
  }
  return digitsOf(value._bsontype === 'Decimal128' ? `${value}` : value) ?? value;
}

const toDigits = (value: unknown): unknown => digitsOf(toText(value)) ?? value;

/** MikroORM's `Ref` holds an entity, which has only its key until it is fetched. */
function toEntity(value: any): unknown {
  const isReference = typeof value?.unwrap === 'function' && typeof value.isInitialized === 'function';
  return isReference ? value.unwrap() : value;
}

function toDate(value: unknown, { zone }: DateOptions): unknown {
  const time = isString(value) ? timeOf(value, zone) : NaN;
  return Number.isFinite(time) ? new Date(time) : value;
}

/** Drivers give a day as its midnight: some in UTC, and some in the host's zone. No instant is both for two days. */
function toDay(value: unknown): unknown {
  if (!isDate(value)) {
    return value;
  }
  const midnight = [+value, +value - value.getTimezoneOffset() * 6e4].find((time) => time % 864e5 === 0);
  return midnight === undefined ? value : new Date(midnight).toISOString().slice(0, 'YYYY-MM-DD'.length);
}

const isIterable = (value: any): value is Iterable<unknown> =>
  isObject(value) && Symbol.iterator in value && !isUnfetched(value);

/** Whether a value is an ORM's collection that has not been fetched, and would throw if it were read. */
export const isUnfetched = (value: any): boolean =>
  typeof value?.isInitialized === 'function' && !value.isInitialized();

const toRecord = (value: unknown): unknown =>
  isMap(value) && [...value.keys()].every(isString) ? Object.fromEntries(value) : value;

const BY_PRIMITIVE: Dictionary = { number: toNumber, boolean: toBoolean, string: toText };

/** The conversion of a driver's value to a type, if there is one. It does not look inside the value. */
export function driverConversionOf(schema: Schema): Convert | undefined {
  if (schema.kind === 'array') {
    return (value) => (isIterable(value) && !Array.isArray(value) ? [...value] : value);
  }
  if (schema.kind === 'set') {
    return (value) => (isIterable(value) && !isSet(value) ? new Set(value) : value);
  }
  if (schema.kind === 'custom' && schema.children[0].kind === 'decimal') {
    const { is } = schema.children[0];
    return (value) => {
      const digits = toDigits(value);
      return is(digits) ? schema.convert!.load(digits) : value;
    };
  }
  if (schema.kind === 'model') {
    return toEntity;
  }
  if (schema.kind === 'record') {
    return toRecord;
  }
  if (schema.kind === 'bigint') {
    return toBigInt;
  }
  if (schema.kind === 'decimal') {
    return (value) => (schema.is(value) ? value : toDigits(value));
  }
  if (schema.kind === 'day') {
    return toDay;
  }
  if (schema.kind === 'date') {
    return (value) => toDate(value, schema.dates!);
  }
  return BY_PRIMITIVE[(schema as Leaf).primitive!];
}
