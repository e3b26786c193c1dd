// Read by hand, since `new Date(text)` is slower, rolls 30 February over, reads almost any text and asks the host for
// its zone. Each reader gives NaN for what it cannot read, which then spoils every sum.
import type { DateOptions } from './leaf';

/** What `timeOf` gives for a sound time that has no offset, where no zone is stated. */
export const LACKS_OFFSET = Infinity;

const DAY = 864e5;
const ZERO = 48;

// A small integer, unlike NaN, and far enough below zero that a sum of parts stays negative.
const NO_DIGITS = -1e7;

function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - ZERO;
  const ones = text.charCodeAt(at + 1) - ZERO;
  const areDigits = tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9;
  return areDigits ? tens * 10 + ones : NO_DIGITS;
}

function daysIn(year: number, month: number): number {
  if (month !== 2) {
    return 30 + ((month + (month >> 3)) & 1);
  }
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return isLeap ? 29 : 28;
}

// Whole 400-year cycles, which keep every year positive, and the days from their start to 1970.
const YEAR_SHIFT = 1000000;
const EPOCH_DAY = 365961969;

function daysSinceEpoch(year: number, month: number, day: number): number {
  if (month < 1 || month > 12) {
    return NaN;
  }
  if (day < 1 || day > daysIn(year, month)) {
    return NaN;
  }
  // Years start in March here, which puts the leap day last.
  const years = year + YEAR_SHIFT - (month < 3 ? 1 : 0);
  const monthsSinceMarch = month < 3 ? month + 9 : month - 3;
  const dayOfYear = (((153 * monthsSinceMarch + 2) / 5) | 0) + day;
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
  return years * 365 + leapDays + dayOfYear - EPOCH_DAY;
}

/** Midnight of `YYYY-MM-DD`. At a `start` past 0, a sign and two more digits of the year come before it. */
function midnightAt(text: string, start: number): number {
  const tenThousands = start && twoDigits(text, 1);
  const year = tenThousands * 1e4 + twoDigits(text, start) * 100 + twoDigits(text, start + 2);
  if (year < 0 || text[start + 4] !== '-' || text[start + 7] !== '-') {
    return NaN;
  }
  const signedYear = text[0] === '-' ? -year : year;
  return daysSinceEpoch(signedYear, twoDigits(text, start + 5), twoDigits(text, start + 8)) * DAY;
}

/** The milliseconds of `Thh:mm`. */
function clockAt(text: string, at: number): number {
  const isSeparated = text[at] === 'T' || text[at] === ' ' || text[at] === 't';
  const hour = twoDigits(text, at + 1);
  const minute = twoDigits(text, at + 4);
  const isInRange = (hour | minute) >= 0 && hour <= 23 && minute <= 59;
  return isSeparated && text[at + 3] === ':' && isInRange ? (hour * 60 + minute) * 6e4 : NaN;
}

/** A time of day with its zone applied, which is what the text has from `at` on. */
function inZone(time: number, text: string, at: number, zone: DateOptions['zone']): number {
  if (at === text.length - 1 && (text[at] === 'Z' || text[at] === 'z')) {
    return time;
  }
  if (Number.isNaN(time)) {
    return NaN;
  }
  if (at === text.length) {
    if (zone === 'local') {
      return Date.parse(text.replace(/[ t]/, 'T'));
    }
    return zone ? time : LACKS_OFFSET;
  }
  // The name of a zone may follow in brackets. The offset alone settles the instant.
  const offset = /^ ?(?:[Zz]|UTC|GMT|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)(?:\[[\w+/:-]+\])?$/.exec(text.slice(at));
  if (!offset) {
    return NaN;
  }
  const [, sign, hours = 0, minutes = 0] = offset;
  return time - (sign === '+' ? 6e4 : -6e4) * (+hours * 60 + +minutes);
}

const DASH = 45;
const COLON = 58;
const POINT = 46;
const LETTER_T = 84;
const LETTER_Z = 90;

/**
 * The time of `YYYY-MM-DDThh:mm:ssZ`, with or without milliseconds, and NaN for any other text. Nearly all dates come
 * like this, and `timeOf` would take nearly half the time of loading a class with three of them.
 */
export function usualTimeOf(text: string): number {
  const { length } = text;
  const hasMilliseconds = length === 24 && text.charCodeAt(19) === POINT;
  if (length !== 20 && !hasMilliseconds) {
    return NaN;
  }
  const isDay = text.charCodeAt(4) === DASH && text.charCodeAt(7) === DASH && text.charCodeAt(10) === LETTER_T;
  const isClock =
    text.charCodeAt(13) === COLON && text.charCodeAt(16) === COLON && text.charCodeAt(length - 1) === LETTER_Z;
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const hour = twoDigits(text, 11);
  const minute = twoDigits(text, 14);
  const second = twoDigits(text, 17);
  const milliseconds = hasMilliseconds ? ((twoDigits(text, 20) / 10) | 0) * 100 + twoDigits(text, 21) : 0;
  const isInRange = (year | hour | minute | second | milliseconds) >= 0 && hour < 24 && minute < 60 && second < 60;
  if (!isDay || !isClock || !isInRange) {
    return NaN;
  }
  return (
    daysSinceEpoch(year, twoDigits(text, 5), twoDigits(text, 8)) * DAY +
    ((hour * 60 + minute) * 60 + second) * 1000 +
    milliseconds
  );
}

/** ISO text as epoch milliseconds, or NaN. */
export function timeOf(text: string, zone: DateOptions['zone']): number {
  // `toISOString` writes the years outside 0 to 9999 with a sign and six digits.
  let at = text[0] === '+' || text[0] === '-' ? 3 : 0;
  let time = midnightAt(text, at);
  at += 'YYYY-MM-DD'.length;
  if (at === text.length) {
    return time;
  }

  time += clockAt(text, at);
  at += 'Thh:mm'.length;
  if (text[at] !== ':') {
    return inZone(time, text, at, zone);
  }

  const second = twoDigits(text, at + 1);
  time += second >= 0 && second <= 59 ? second * 1000 : NaN;
  at += ':ss'.length;
  if (text[at] !== '.') {
    return inZone(time, text, at, zone);
  }

  const firstDigit = ++at;
  // Digits past the third are worth 0.
  for (let worth = 100; at < text.length; worth = (worth / 10) | 0) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) {
      break;
    }
    time += digit * worth;
    at++;
  }
  return at === firstDigit ? NaN : inZone(time, text, at, zone);
}
