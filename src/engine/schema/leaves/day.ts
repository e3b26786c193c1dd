import { isString } from '../../../support';
import { failType, shouldBe } from '../../run/faults';
import { timeOf } from './iso-time';
import type { Leaf } from './leaf';

/** Whether a value is a day that exists, as `YYYY-MM-DD`. */
export const isDay = (value: unknown): value is string =>
  isString(value) && value.length === 'YYYY-MM-DD'.length && !Number.isNaN(timeOf(value, 'utc'));

/** The leaf of `asDay()`. It takes no Date, whose day depends on the zone. */
export const DAY: Leaf = {
  kind: 'day',
  noun: 'a day',
  primitive: 'string',
  is: isDay,
  read(input, run, coerce) {
    const text = coerce && isString(input) ? input.trim() : input;
    return isDay(text) ? text : failType(run, 'a day', shouldBe('a day that exists, as YYYY-MM-DD', 'dayFormat'));
  },
};
