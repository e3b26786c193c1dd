import type { Rule } from '../schema/schema';
import { type Dictionary, isDate, isObject, isPlain, isString } from '../support/values';
import { allOf, anyOf, type Json, keywords, listing, not, typeOf } from './algebra';
import type { Form } from './form';
import { digitsFrom, patternOf } from './patterns';

/** The keywords for a rule on one form, or undefined if JSON Schema cannot say it. */
export type Condition = Json | undefined;

const wireType = ({ schema }: Form): string => (schema as Dictionary).type;

const isNumeric = ({ sort }: Form): boolean => sort === 'number' || sort === 'bigint';

/** The digits of a bigint are at least a bound, or with `sign` -1 at most. */
function digitsBound(bound: bigint, sign: bigint): Json {
  const [same, opposite] = sign > 0 ? ['', '-'] : ['-', ''];
  return bound * sign > 0
    ? { pattern: `^${same}${digitsFrom(bound * sign)}$` }
    : not({ pattern: `^${opposite}${digitsFrom(1n - bound * sign)}$` });
}

function bound(limit: number | bigint | Date, isMin: boolean, form: Form): Condition {
  if (isDate(limit)) {
    return form.sort === 'date' && undefined;
  }
  if (!isNumeric(form)) {
    return false;
  }
  if (limit === Infinity || limit === -Infinity) {
    return isMin === limit < 0;
  }
  if (!form.direct) {
    return undefined;
  }
  const whole = typeof limit === 'bigint' ? limit : isMin ? Math.ceil(limit) : Math.floor(limit);
  if (wireType(form) === 'string') {
    return digitsBound(BigInt(whole), isMin ? 1n : -1n);
  }
  if (!form.rounding) {
    return Number.isFinite(Number(limit)) ? { [isMin ? 'minimum' : 'maximum']: Number(limit) } : undefined;
  }
  // The numbers that are rounded to `whole` begin here, and end 1 later.
  const start = Number(whole) - { floor: 0, round: 0.5, ceil: 1 }[form.rounding];
  if (form.rounding === 'ceil') {
    return isMin ? { exclusiveMinimum: start } : { maximum: start + 1 };
  }
  return isMin ? { minimum: start } : { exclusiveMaximum: start + 1 };
}

function isJson(value: unknown): boolean {
  if (!isObject(value)) {
    return value === null || isString(value) || typeof value === 'boolean' || Number.isFinite(value);
  }
  return (Array.isArray(value) || isPlain(value)) && Object.values(value).every(isJson);
}

/** The value is one of these, where its form has a sort. */
export function equalTo(values: readonly unknown[], form: Form): Condition {
  const alike = values.filter((value) => typeof value === form.sort && (isJson(value) || form.sort === 'bigint'));
  if (!(isNumeric(form) || form.sort === 'string') || !alike.length) {
    return false;
  }
  if (!form.direct) {
    return undefined;
  }
  if (form.rounding) {
    const roundsTo = (value: number): Json => allOf([true, false].map((isMin) => bound(value, isMin, form)!));
    return anyOf((alike as number[]).filter(Number.isInteger).map(roundsTo));
  }
  if (form.sort !== 'bigint') {
    return listing([...new Set(alike)]);
  }
  if (wireType(form) !== 'string') {
    return listing([...new Set(alike.map(Number))]);
  }
  const digits = alike.map((value) => (value === 0n ? '-?0+' : String(value).replace(/\d/, '0*$&')));
  return { pattern: `^(?:${digits.join('|')})$` };
}

/** The value is falsy. */
export const falsy = (form: Form): Condition => (form.sort === 'opaque' ? undefined : equalTo(['', 0, 0n], form));

/** The value is truthy. */
export function truthy(form: Form): Condition {
  if (form.sort === 'string' && form.direct) {
    return { minLength: 1 };
  }
  const condition = falsy(form);
  return condition === undefined ? undefined : not(condition);
}

function deepEqualTo(expected: unknown, form: Form): Condition {
  if (!isObject(expected)) {
    return equalTo([expected], form);
  }
  if (isNumeric(form) || form.sort === 'string') {
    return false;
  }
  if (!form.verbatim || !isJson(expected)) {
    return undefined;
  }
  return typeOf(expected) === wireType(form) && { const: expected };
}

function length({ min, max = Infinity }: Dictionary, form: Form, loose: boolean): Condition {
  if (isNumeric(form) || form.sort === 'date') {
    return false;
  }
  if (form.wrapped) {
    return min <= 1 && max >= 1;
  }
  const unit = { string: 'Length', array: 'Items', object: 'Properties' }[wireType(form)];
  const least = { [`min${unit}`]: Math.ceil(min) || undefined };
  if (form.direct) {
    return keywords({ ...least, [`max${unit}`]: max < Infinity ? Math.floor(max) : undefined });
  }
  // Repeats are dropped on loading, so the wire has at least as many.
  if (loose && (form.sort === 'set' || form.sort === 'map')) {
    return keywords(least);
  }
  return form.sort === 'bytes' ? allOf([bytesFrom(Math.ceil(min)), not(bytesFrom(Math.floor(max) + 1))]) : undefined;
}

/** Base64 for at least this many bytes: so many characters come before any padding. */
const bytesFrom = (count: number): Json =>
  count < Infinity && (!count || { pattern: `^[^=]{${Math.ceil((count * 4) / 3)}}` });

function matches({ name, pattern, test }: Rule, form: Form): Condition {
  // `@Regexp` also reads the digits of a number.
  if (!test && isNumeric(form)) {
    return undefined;
  }
  if (form.sort !== 'string') {
    return false;
  }
  const source = form.direct ? patternOf(pattern!) : undefined;
  // Each of these formats takes all that the pattern does. `uri` would refuse a host name that is not ASCII.
  const format = name === 'email' ? name : name === 'stringUuid' ? 'uuid' : undefined;
  return source === undefined ? undefined : keywords({ format, pattern: source });
}

/** The condition of a rule that looks at a value as a whole, on a form that is neither known nor opaque. */
export function valueCondition(rule: Rule, form: Form, loose: boolean): Condition {
  const { name, params = {} } = rule;
  if (rule.pattern) {
    return matches(rule, form);
  }
  const isWhole = form.sort === 'bigint' || !!form.rounding;
  switch (name) {
    case 'min':
    case 'max':
      return bound(params[name], name === 'min', form);
    case 'integer':
      return isNumeric(form) && (isWhole || (form.direct && { type: 'integer' }));
    case 'multipleOf':
      if (!isNumeric(form)) {
        return false;
      }
      return form.direct && !form.rounding && wireType(form) !== 'string'
        ? { multipleOf: Number(params.multipleOf) }
        : undefined;
    case 'length':
      return length(params, form, loose);
    case 'nonEmpty':
      return isNumeric(form) || form.sort === 'date' || length({ min: 1 }, form, loose);
    case 'strictEqual':
      return equalTo([params.expected], form);
    case 'oneOf':
      return equalTo(params.values, form);
    case 'strictDeepEqual':
      return deepEqualTo(params.expected, form);
    case 'required':
      return truthy(form);
    case 'empty':
      return falsy(form);
    case 'defined':
      return true;
    case 'isNull':
    case 'isUndefined':
    case 'boolean':
    case 'symbol':
    case 'func':
      return false;
    case 'scalar':
      return isNumeric(form) || form.sort === 'string';
    case 'string':
    case 'stringLength':
    case 'number':
    case 'bigint':
    case 'date':
    case 'arrayCount':
      // A rule that has no `test` goes on to ask the user's check.
      return (
        form.sort === ({ stringLength: 'string', arrayCount: 'array' }[name as string] ?? name) && rule.test && true
      );
    default:
      return undefined;
  }
}
