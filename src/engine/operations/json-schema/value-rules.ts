import { type Dictionary, isDate, isJsonScalar, isObject, isPlain, isString } from '../../../support';
import type { ValueClaim } from '../../schema/claim';
import { allOf, anyOf, type Json, keywords, listing, not, typeOf } from './algebra';
import { digitsFrom, patternOf } from './patterns';
import { loadsAsNumeric, type Spelling, wireTypeOf } from './spelling';

/** The keywords for a rule on one spelling, or undefined if JSON Schema cannot say it. */
export type Condition = Json | undefined;

type Side = 'min' | 'max';

/** The digits of a bigint lie on one side of a bound. */
function digitsBound(side: Side, bound: bigint): Json {
  const [same, opposite] = side === 'min' ? ['', '-'] : ['-', ''];
  const distance = side === 'min' ? bound : -bound;
  if (distance > 0n) {
    return { pattern: `^${same}${digitsFrom(distance)}$` };
  }
  return not({ pattern: `^${opposite}${digitsFrom(1n - distance)}$` });
}

/** The numbers that are rounded to one side of a whole number. */
function roundedBound(side: Side, whole: number, rounding: NonNullable<Spelling['rounding']>): Json {
  // The numbers that are rounded to `whole` begin here, and end 1 later.
  const start = whole - { floor: 0, round: 0.5, ceil: 1 }[rounding];
  if (rounding === 'ceil') {
    return side === 'min' ? { exclusiveMinimum: start } : { maximum: start + 1 };
  }
  return side === 'min' ? { minimum: start } : { exclusiveMaximum: start + 1 };
}

/** The first whole number that is within a bound. */
function wholeBound(side: Side, limit: number | bigint, isExclusive?: boolean): bigint {
  const roundInward = side === 'min' ? Math.ceil : Math.floor;
  const whole = BigInt(typeof limit === 'bigint' ? limit : roundInward(limit));
  const inward = side === 'min' ? 1n : -1n;
  return isExclusive && whole == limit ? whole + inward : whole;
}

function bounded({ is: side, bound: limit, isExclusive }: ValueClaim & { is: Side }, spelling: Spelling): Condition {
  // JSON Schema has no order for days or for digits in text.
  if (isString(limit)) {
    return undefined;
  }
  if (isDate(limit)) {
    return spelling.loadsAs === 'date' && undefined;
  }
  if (!loadsAsNumeric(spelling)) {
    return false;
  }
  if (limit === Infinity || limit === -Infinity) {
    return side === 'min' ? limit < 0 : limit > 0;
  }
  if (!spelling.direct) {
    return undefined;
  }
  const whole = wholeBound(side, limit, isExclusive);
  if (wireTypeOf(spelling) === 'string') {
    return digitsBound(side, whole);
  }
  if (spelling.rounding) {
    return roundedBound(side, Number(whole), spelling.rounding);
  }
  const exclusiveKeyword = side === 'min' ? 'exclusiveMinimum' : 'exclusiveMaximum';
  return Number.isFinite(Number(limit))
    ? { [isExclusive ? exclusiveKeyword : `${side}imum`]: Number(limit) }
    : undefined;
}

function isJson(value: unknown): boolean {
  if (!isObject(value)) {
    return isJsonScalar(value);
  }
  return (Array.isArray(value) || isPlain(value)) && Object.values(value).every(isJson);
}

const loadsAsPrimitive = (spelling: Spelling): boolean => loadsAsNumeric(spelling) || spelling.loadsAs === 'string';

function equalTo(values: readonly unknown[], spelling: Spelling): Condition {
  const { loadsAs, rounding } = spelling;
  const alike = values.filter((value) => typeof value === loadsAs && (isJson(value) || loadsAs === 'bigint'));
  if (!loadsAsPrimitive(spelling) || !alike.length) {
    return false;
  }
  if (!spelling.direct) {
    return undefined;
  }
  if (rounding) {
    const roundsTo = (whole: number): Json =>
      allOf([roundedBound('min', whole, rounding), roundedBound('max', whole, rounding)]);
    return anyOf((alike as number[]).filter(Number.isInteger).map(roundsTo));
  }
  if (loadsAs !== 'bigint') {
    return listing([...new Set(alike)]);
  }
  if (wireTypeOf(spelling) !== 'string') {
    return listing([...new Set(alike.map(Number))]);
  }
  const digits = alike.map((value) => (value === 0n ? '-?0+' : String(value).replace(/\d/, '0*$&')));
  return { pattern: `^(?:${digits.join('|')})$` };
}

/** The value is falsy. */
export const falsy = (spelling: Spelling): Condition =>
  spelling.loadsAs === 'opaque' ? undefined : equalTo(['', 0, 0n], spelling);

function truthy(spelling: Spelling): Condition {
  if (spelling.loadsAs === 'string' && spelling.direct) {
    return { minLength: 1 };
  }
  const condition = falsy(spelling);
  return condition === undefined ? undefined : not(condition);
}

function deepEqualTo(expected: unknown, spelling: Spelling): Condition {
  if (!isObject(expected)) {
    return equalTo([expected], spelling);
  }
  if (loadsAsPrimitive(spelling)) {
    return false;
  }
  if (!spelling.verbatim || !isJson(expected)) {
    return undefined;
  }
  return typeOf(expected) === wireTypeOf(spelling) && { const: expected };
}

/** Base64 for at least this many bytes: so many characters come before any padding. */
const bytesFrom = (count: number): Json =>
  count < Infinity && (!count || { pattern: `^[^=]{${Math.ceil((count * 4) / 3)}}` });

const UNITS: Dictionary = { string: 'Length', array: 'Items', object: 'Properties' };

const hasNoSize = (spelling: Spelling): boolean => loadsAsNumeric(spelling) || spelling.loadsAs === 'date';

function sized(min: number, max: number, spelling: Spelling, loose: boolean): Condition {
  const { loadsAs } = spelling;
  if (hasNoSize(spelling)) {
    return false;
  }
  if (spelling.wrapped) {
    return min <= 1 && max >= 1;
  }
  const unit = UNITS[wireTypeOf(spelling)!];
  const least = { [`min${unit}`]: Math.ceil(min) || undefined };
  if (spelling.direct) {
    return keywords({ ...least, [`max${unit}`]: max < Infinity ? Math.floor(max) : undefined });
  }
  // Repeats are dropped on loading, so the wire has at least as many.
  if (loose && (loadsAs === 'set' || loadsAs === 'map')) {
    return keywords(least);
  }
  return loadsAs === 'bytes' ? allOf([bytesFrom(Math.ceil(min)), not(bytesFrom(Math.floor(max) + 1))]) : undefined;
}

function matching({ pattern, format, takesNumbers }: ValueClaim & { is: 'pattern' }, spelling: Spelling): Condition {
  if (takesNumbers && loadsAsNumeric(spelling)) {
    return undefined;
  }
  if (spelling.loadsAs !== 'string') {
    return false;
  }
  const source = spelling.direct ? patternOf(pattern) : undefined;
  return source === undefined ? undefined : keywords({ format, pattern: source });
}

function whole(spelling: Spelling): Condition {
  if (!loadsAsNumeric(spelling)) {
    return false;
  }
  if (spelling.loadsAs === 'bigint' || spelling.rounding) {
    return true;
  }
  return spelling.direct && { type: 'integer' };
}

function multipleOf(divisor: number | bigint, spelling: Spelling): Condition {
  if (!loadsAsNumeric(spelling)) {
    return false;
  }
  const isSentAsItIs = spelling.direct && !spelling.rounding && wireTypeOf(spelling) !== 'string';
  return isSentAsItIs ? { multipleOf: Number(divisor) } : undefined;
}

/** The condition of a rule that looks at a value as a whole, on a spelling that is neither known nor opaque. */
export function valueCondition(claim: ValueClaim, spelling: Spelling, loose: boolean): Condition {
  switch (claim.is) {
    case 'keywords':
      if (spelling.loadsAs === claim.alsoTakes) {
        return undefined;
      }
      // The keywords may take more than the rule does, which will not do under a `not`.
      return spelling.loadsAs === claim.on && (spelling.direct && loose ? keywords(claim.keywords) : undefined);
    case 'ofKind':
      return claim.kinds.includes(spelling.loadsAs);
    case 'min':
    case 'max':
      return bounded(claim, spelling);
    case 'length':
      return sized(claim.min, claim.max, spelling, loose);
    case 'nonEmpty':
      return hasNoSize(spelling) || sized(1, Infinity, spelling, loose);
    case 'pattern':
      return matching(claim, spelling);
    case 'integer':
      return whole(spelling);
    case 'multipleOf':
      return multipleOf(claim.divisor, spelling);
    case 'oneOf':
      return equalTo(claim.values, spelling);
    case 'deepEqual':
      return deepEqualTo(claim.expected, spelling);
    case 'truthy':
      return truthy(spelling);
    case 'falsy':
      return falsy(spelling);
    case 'present':
      return true;
    case 'absent':
      return false;
  }
}
