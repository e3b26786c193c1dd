export { arrayCount, arrayDeepStrictUnique, arrayOf, arrayTuple, length, unique } from './collections';
export { and, async, type KeyedMessage, maybe, message, not, or, when } from './logic';
export { type BoundOptions, max, min } from './bounds';
export { check, checkAsync, type CheckOptions, type CheckScope } from './check';
export { format, type FormatOptions } from './format';
export { integer, multipleOf } from './numbers';
export { objHasKeys, objInstance, objProps, objValidModel } from './objects';
export { any, defined, empty, isNull, isUndefined, never, required } from './presence';
export { email, notBlank, pattern, string, stringLength, stringRegMatch, stringUuid, url, uuid } from './strings';
export {
  bigint,
  boolean,
  date,
  filterFn,
  func,
  lambda,
  number,
  oneOf,
  scalar,
  strictDeepEqual,
  strictEqual,
  symbol,
} from './values';
export type { PropertyValidator } from '../engine/layers';
export type { ValuePrinter } from './rule-builders';

// A compiler that writes declarations needs these to name the type of `export const rule = valid.oneOf`.
export type { Key } from '../support';
export type { ValueOf, Widened } from './field-rule';
