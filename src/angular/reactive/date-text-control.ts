import { FormControl } from '@angular/forms';
import { isString } from '../../engine/index';
import { dateTextOf, isValidDate } from '../date-text';

/** The instant of a `datetime-local` input's text. Anything else is left for the load to judge. */
function instantOf(value: unknown): unknown {
  if (!isString(value) || !/^\d{4}-\d\d-\d\dT[\d:.]+$/.test(value)) {
    return value;
  }
  const date = new Date(value);
  // `Date` rolls 30 February over into March.
  return date.getDate() === Number(value.slice(8, 10)) ? date : value;
}

/** Makes a Date's control hold local text, also when it is given a Date later. Returns how to read it back. */
export function holdAsText(control: FormControl): (value: unknown) => unknown {
  // When the clocks go back, one text names two instants. A text that was not edited keeps its own.
  let given: { text: string; date: Date } | undefined;
  const textOf = (value: unknown): unknown => {
    if (!isValidDate(value)) {
      return value;
    }
    given = { text: dateTextOf(value), date: value };
    return given.text;
  };
  control.setValue = (value, options) => FormControl.prototype.setValue.call(control, textOf(value), options);
  control.setValue(control.value);
  return (value) => (given && value === given.text ? given.date : instantOf(value));
}
