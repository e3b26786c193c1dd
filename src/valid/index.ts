export { arrayCount, arrayDeepStrictUnique, arrayOf, arrayTuple, length } from './collections';
export { and, async, maybe, message, not, or, when } from './logic';
export { integer, max, min, multipleOf } from './numbers';
export { objHasKeys, objInstance, objProps, objValidModel } from './objects';
export { any, defined, empty, isNull, isUndefined, never, required } from './presence';
export { email, string, stringLength, stringRegMatch, stringUuid, url } from './strings';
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
export type { PropertyValidator } from '../engine/index';
export type { ValuePrinter } from './rule-builders';
