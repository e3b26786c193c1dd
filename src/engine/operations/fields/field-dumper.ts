import type { Step } from '../../run/run';
import type { BoundField } from './bind';

/** How one field is dumped. `write` takes a value that is not undefined, and locates its faults. */
export interface FieldDumper {
  bound: BoundField;
  write: Step;
  /** Recognises the values, beside undefined, that count as missing. */
  isNothing: ((value: unknown) => boolean) | undefined;
  /** Given the object that lacks the field, it gives the field's JSON, undefined to leave it out, or a located fault. */
  whenAbsent: Step | undefined;
}
