// The entry for browsers. Its types lack the methods for literals and bytes, which keeps that code out of a bundle.
export * from './shared';
export { asArray, asClass, asCustom, asMap, asNullable, asRecord, asSet, asTuple, asUnion } from '../as/containers';
export { asDecimal } from '../as/decimal';
export {
  asAny,
  asBigInt,
  asBoolean,
  asBytes,
  asDate,
  asDay,
  asEnum,
  asEnumFloat64,
  asEnumString,
  asFile,
  asFloat64,
  asInt16,
  asInt32,
  asInt8,
  asInteger,
  asLiteral,
  asNever,
  asNumber,
  asRegExp,
  asString,
  asUint16,
  asUint32,
  asUint8,
  asUuidString,
} from '../as/leaves';
