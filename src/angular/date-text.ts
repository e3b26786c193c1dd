import { isDate } from '../support';

/** The milliseconds of a day. */
const DAY = 86_400_000;

/** The text of a `datetime-local` input. */
export const LOCAL_TEXT = /^\d{4}-\d\d-\d\dT[\d:.]+$/;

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

/** The day that a Date from an input stands for. One with a time of day stands for none. */
export function dayOf(date: Date): string | undefined {
  // A datepicker gives the start of the local day, which is 01:00 where daylight saving skips midnight.
  if (new Date(date).setHours(0, 0, 0, 0) === date.getTime()) {
    return dateTextOf(date).slice(0, 10);
  }
  // A date input's `valueAsDate` is midnight in UTC.
  return date.getTime() % DAY === 0 ? dateTextOf(date, 'utc').slice(0, 10) : undefined;
}

/** The first of the stored values that the local clock shows as it shows `entered`. */
export function storedInstantOf(entered: Date, stored: unknown[]): Date | undefined {
  const text = isValidDate(entered) && dateTextOf(entered);
  return stored.filter(isValidDate).find((date) => dateTextOf(date) === text);
}

/** Whether the local clock shows the same at another instant, as it does for an hour when daylight saving ends. */
export function isInRepeatedHour(date: Date): boolean {
  const moved = (by: number): Date => new Date(date.getTime() + by);
  const shift = (moved(DAY).getTimezoneOffset() - moved(-DAY).getTimezoneOffset()) * 60_000;
  return shift > 0 && !!storedInstantOf(date, [moved(shift), moved(-shift)]);
}
