import { fail, failType, JSON_TEXT, type Run } from '../errors/run';
import { isDate, isString } from '../support/values';
import { DECIMAL } from './primitives';
import type { DateOptions, Leaf } from './schema';

const NO_OFFSET = Infinity;
const MAX_TIME = 864e13;

// Far enough below zero that a sum of parts stays negative, and still a small integer.
const NO_DIGITS = -1e5;

function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NO_DIGITS;
}

function daysSinceEpoch(year: number, month: number, day: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = month === 2 ? (leap ? 29 : 28) : 30 + ((month + (month >> 3)) & 1);
  if (month < 1 || month > 12 || day < 1 || day > length) {
    return NaN;
  }
  // Years start in March here, which puts the leap day last, and are shifted by whole cycles to stay positive.
  const years = year + 1000000 - (month < 3 ? 1 : 0);
  const dayOfYear = (((153 * (month < 3 ? month + 9 : month - 3) + 2) / 5) | 0) + day;
  return years * 365 + (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0) + dayOfYear - 365961969;
}

/**
 * ISO text as epoch milliseconds, or NaN. `new Date(text)` is slower, rolls 30 February over, reads almost any text
 * and asks the host for its zone.
 */
function timeOf(text: string, zone: DateOptions['zone']): number {
  const { length } = text;
  const sign = text.charCodeAt(0);
  // `toISOString` writes the years outside 0 to 9999 with a sign and six digits.
  let at = sign === 43 || sign === 45 ? 3 : 0;
  const year = (at && twoDigits(text, 1) * 1e4) + twoDigits(text, at) * 100 + twoDigits(text, at + 2);
  if (year < 0 || (at && twoDigits(text, at + 2) < 0) || text[at + 4] !== '-' || text[at + 7] !== '-') {
    return NaN;
  }
  let time = daysSinceEpoch(sign === 45 ? -year : year, twoDigits(text, at + 5), twoDigits(text, at + 8)) * 864e5;
  if (length === at + 10) {
    return time;
  }

  const separator = text[at + 10];
  const hour = twoDigits(text, at + 11);
  const minute = twoDigits(text, at + 14);
  if ((separator !== 'T' && separator !== ' ' && separator !== 't') || text[at + 13] !== ':') {
    return NaN;
  }
  let second = 0;
  at += 16;
  if (text[at] === ':') {
    second = twoDigits(text, at + 1);
    at += 3;
    if (text[at] === '.') {
      const start = ++at;
      for (let digit; at < length && (digit = text.charCodeAt(at) - 48) >= 0 && digit <= 9; at++) {
        time += digit * (at === start ? 100 : at === start + 1 ? 10 : at === start + 2 ? 1 : 0);
      }
      if (at === start) {
        return NaN;
      }
    }
  }
  if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) {
    return NaN;
  }
  time += ((hour * 60 + minute) * 60 + second) * 1000;
  if (at === length - 1 && (text[at] === 'Z' || text[at] === 'z')) {
    return time;
  }
  if (at === length) {
    if (zone === 'local') {
      return time * 0 + Date.parse(text.replace(/[ t]/, 'T'));
    }
    return zone ? time : time + NO_OFFSET;
  }
  const offset = /^([+-])([01]\d|2[0-3])(?::?([0-5]\d))?$/.exec(text.slice(at));
  return offset ? time - Number(offset[1] + 6e4) * (+offset[2] * 60 + +(offset[3] ?? 0)) : NaN;
}

function readDate(input: unknown, run: Run, coerce: boolean, { zone, epoch }: DateOptions): unknown {
  let time = NaN;
  if (coerce && isString(input)) {
    input = input.trim();
  }
  if (coerce && epoch && isString(input) && DECIMAL.test(input)) {
    input = +input;
  }
  if (isString(input)) {
    time = timeOf(input, zone);
    if (time === NO_OFFSET) {
      return fail(run, 'type', "has no offset: add Z or +hh:mm, or declare it with asDate({ zone: 'utc' })", {
        expected: 'date',
      });
    }
  } else if (typeof input === 'number' || (typeof input === 'bigint' && run.channel === JSON_TEXT)) {
    if (!epoch) {
      return failType(run, 'a date', "a date as text; a number needs asDate({ epoch: 's' | 'ms' })");
    }
    time = Math.round(Number(input) * (epoch === 's' ? 1000 : 1));
  } else if (isDate(input)) {
    time = input.getTime();
  }
  if (Math.abs(time) <= MAX_TIME) {
    return new Date(time);
  }
  return failType(
    run,
    'a date',
    isString(input) ? 'a date that exists, as YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ' : 'a date',
  );
}

/** The leaf of a Date field with these options. */
export const dateLeaf = (dates: DateOptions): Leaf => ({
  kind: 'date',
  noun: 'a date',
  built: true,
  dates,
  is: (value) => isDate(value) && !Number.isNaN(value.getTime()),
  read: (input, run, coerce) => readDate(input, run, coerce, dates),
  write: (value: Date) => value.toISOString(),
});

/** The leaf of `Date`. */
export const DATE: Leaf = dateLeaf({});
