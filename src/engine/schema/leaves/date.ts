import { isDate, isString } from '../../../support';
import { fail, failType, shouldBe } from '../../run/faults';
import type { Run } from '../../run/run';
import { worded } from '../../run/wording';
import { LACKS_OFFSET, timeOf, usualTimeOf } from './iso-time';
import type { DateOptions, Leaf } from './leaf';
import { DECIMAL_TEXT, isLongInteger } from './numbers';

/** The epoch milliseconds of the last Date. */
export const MAX_TIME = 864e13;

const dateAt = (time: number): Date | undefined => (Math.abs(time) <= MAX_TIME ? new Date(time) : undefined);

/** A Date from stored epoch milliseconds, or undefined if no Date has them. */
export const storedDate = (time: number): Date | undefined => (Number.isInteger(time) ? dateAt(time) : undefined);

function readEpoch(input: unknown, run: Run, { epoch }: DateOptions): unknown {
  if (!epoch) {
    return failType(
      run,
      'a date',
      shouldBe("a date as text; a number needs asDate({ epoch: 's' | 'ms' })", 'dateText'),
    );
  }
  return dateAt(Math.round(Number(input) * (epoch === 's' ? 1000 : 1))) ?? failType(run, 'a date');
}

/** The months as an HTTP date names them. */
export const MONTHS = 'Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec';

function httpTimeOf(text: string): number {
  const [, day, name, year, clock] = /^[A-Z][a-z]{2}, (\d\d) (\w{3}) (\d{4}) (\d\d:\d\d:\d\d) GMT$/.exec(text) ?? [];
  const month = `${MONTHS.split('|').indexOf(name) + 1}`.padStart(2, '0');
  return timeOf(`${year}-${month}-${day}T${clock}Z`, undefined);
}

function readText(text: string, run: Run, { zone = run.setup.zone }: DateOptions): unknown {
  const time = timeOf(text, zone);
  if (time === LACKS_OFFSET) {
    const advice = "has no offset: add Z or +hh:mm, or declare it with asDate({ zone: 'utc' })";
    return fail(run, 'type', worded('type.dateOffset', advice), { expected: 'date' });
  }
  const date = dateAt(time) ?? dateAt(httpTimeOf(text));
  if (date) {
    return date;
  }
  const hasLostPlus = Number.isFinite(timeOf(text.replace(/ (?=\d\d(?::?\d\d)?$)/, '+'), undefined));
  const wording = hasLostPlus
    ? shouldBe('a date with + before its offset, which a query writes as %2B', 'datePlus')
    : shouldBe('a date that exists, as YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ', 'dateFormat');
  return failType(run, 'a date', wording);
}

function readDate(input: unknown, run: Run, coerce: boolean, options: DateOptions): unknown {
  if (isString(input)) {
    const text = coerce ? input.trim() : input;
    const isEpoch = coerce && options.epoch && DECIMAL_TEXT.test(text);
    return isEpoch ? readEpoch(text, run, options) : readText(text, run, options);
  }
  if (typeof input === 'number' || isLongInteger(input, run)) {
    return readEpoch(input, run, options);
  }
  return (isDate(input) && dateAt(input.getTime())) || failType(run, 'a date');
}

/** The leaf of a Date field with these options. */
export const dateLeaf = (dates: DateOptions): Leaf => ({
  kind: 'date',
  noun: 'a date',
  dates,
  is: (value) => isDate(value) && !Number.isNaN(value.getTime()),
  read(input, run, coerce) {
    const time = typeof input === 'string' ? usualTimeOf(input) : NaN;
    return Number.isNaN(time) ? readDate(input, run, coerce, dates) : new Date(time);
  },
  write: (value: Date) => value.toISOString(),
});

/** The leaf of `Date`. */
export const DATE: Leaf = dateLeaf({});
