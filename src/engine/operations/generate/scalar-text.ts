import { type Failed, FAILED } from '../../run/run';

const TWO_DIGITS = /* @__PURE__ */ Array.from({ length: 100 }, (_, number) => `${number}`.padStart(2, '0'));
const HUNDREDTHS = /* @__PURE__ */ TWO_DIGITS.map((digits) => `.${digits}`.replace(/\.?0+$/, ''));
const YEAR_10000 = 253402300800000;

/** The same text as `toISOString`, in a fraction of its time for the years 1970 to 9999. */
export function isoText(date: Date): string {
  const time = date.getTime();
  if (!(time >= 0 && time < YEAR_10000)) {
    return date.toISOString();
  }
  const days = Math.floor(time / 864e5);
  const milliseconds = (time - days * 864e5) | 0;
  const seconds = (milliseconds / 1000) | 0;
  // Counted in 400-year cycles from 1 March of the year 0, which puts each leap day at the end of its year.
  const cycle = ((days + 719468) / 146097) | 0;
  const dayOfCycle = days + 719468 - cycle * 146097;
  const leapDays = ((dayOfCycle / 1460) | 0) - ((dayOfCycle / 36524) | 0) + ((dayOfCycle / 146096) | 0);
  const yearOfCycle = ((dayOfCycle - leapDays) / 365) | 0;
  const dayOfYear = dayOfCycle - yearOfCycle * 365 - (yearOfCycle >> 2) + ((yearOfCycle / 100) | 0);
  const monthFromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * monthFromMarch + 2) / 5) | 0) + 1;
  const year = cycle * 400 + yearOfCycle + (monthFromMarch > 9 ? 1 : 0);
  const fraction = milliseconds % 1000;
  return (
    `${year}-${TWO_DIGITS[((monthFromMarch + 2) % 12) + 1]}-${TWO_DIGITS[day]}` +
    `T${TWO_DIGITS[(seconds / 3600) | 0]}:${TWO_DIGITS[((seconds / 60) | 0) % 60]}:${TWO_DIGITS[seconds % 60]}` +
    `.${(fraction / 100) | 0}${TWO_DIGITS[fraction % 100]}Z`
  );
}

// eslint-disable-next-line no-control-regex -- JSON escapes exactly these
const NEEDS_ESCAPE = /["\\\x00-\x1f\ud800-\udfff]/;

/** Whether a string goes between quotes as it is. */
export function isBareText(text: string): boolean {
  // Starting a regular expression costs more than reading a short string.
  if (text.length > 24) {
    return !NEEDS_ESCAPE.test(text);
  }
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 32 || code === 34 || code === 92 || code >= 0xd800) {
      return false;
    }
  }
  return true;
}

/** The JSON text of a finite number. Prices and the like skip the search for the shortest digits, which is slow. */
export function numberText(value: number): string {
  if ((value | 0) === value) {
    return `${value}`;
  }
  const hundredths = (value * 100 + 0.5) | 0;
  return hundredths > 0 && hundredths / 100 === value
    ? ((hundredths / 100) | 0) + HUNDREDTHS[hundredths % 100]
    : `${value}`;
}

/** The JSON text of a dump's result, unless that is a failure. */
export const textOf = (json: unknown): string | Failed => (json === FAILED ? FAILED : JSON.stringify(json));
