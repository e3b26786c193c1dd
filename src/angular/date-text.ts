import { isDate } from '../engine/index';

/** Whether a value is a Date that names an instant. */
export function isValidDate(value: unknown): value is Date {
  return isDate(value) && !Number.isNaN(value.getTime());
}

function onLocalClock(date: Date): Date {
  // `getTimezoneOffset` would drop the seconds that some zones' old offsets have.
  const shifted = new Date(0);
  shifted.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  shifted.setUTCHours(date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds());
  return shifted;
}

/** A Date as a `datetime-local` input writes it: with no offset, and with seconds only if it has some. */
export function dateTextOf(date: Date, zone: 'utc' | 'local' = 'local'): string {
  const shown = zone === 'utc' ? date : onLocalClock(date);
  return shown.toISOString().replace(/((:00)?\.000)?Z$/, '');
}
