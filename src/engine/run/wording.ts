import type { Dictionary } from '../../support';

/** A message in English, with what a translation needs to say the same. */
export interface Wording {
  /** The words after the label. */
  text: string;
  /** What `translate` is asked for, in order. The last resort is `modelith.<code>`. */
  keys: string[];
  /** There is no last resort: what that key holds is about something else. */
  isComplete?: boolean;
  /** What `translate` is told beside the issue's `params` and the label. */
  values?: Dictionary;
}

/** The wording of one of a code's several messages. `key` follows `modelith.`, as in `type.date`. */
export const worded = (key: string, text: string, values?: Dictionary): Wording => ({
  text,
  keys: [`modelith.${key}`],
  values,
});

/** A count with its English noun: "1 item", "2 items". */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
