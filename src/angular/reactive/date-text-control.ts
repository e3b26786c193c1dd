import { FormControl } from '@angular/forms';
import { isString } from '../../support';
import { dateTextOf, isValidDate, LOCAL_TEXT, storedInstantOf } from '../date-text';

/** The instant of a `datetime-local` input's text. Anything else is left for the load to judge. */
function instantOf(value: unknown, stored: unknown[]): unknown {
  if (!isString(value) || !LOCAL_TEXT.test(value)) {
    return value;
  }
  const date = new Date(value);
  // `Date` rolls 30 February over into March.
  const exists = date.getDate() === Number(value.slice(8, 10));
  // When the clocks go back, one text names two instants. A text that was not edited keeps its own.
  return exists ? (storedInstantOf(date, stored) ?? date) : value;
}

/** Makes a Date's control hold local text, also when it is given a Date later. Returns how to read it back. */
export function holdAsText(control: FormControl): (value: unknown) => unknown {
  let given: Date | undefined;
  const read = (value: unknown): unknown => instantOf(value, [given, control.defaultValue]);
  control.setValue = (value, options) => {
    if (isValidDate(value)) {
      given = value;
    }
    FormControl.prototype.setValue.call(control, isValidDate(value) ? dateTextOf(value) : value, options);
  };
  control.reset = (value, options) => {
    FormControl.prototype.reset.call(control, value, options);
    // Angular would keep the text, from which a later `reset()` cannot tell the instant.
    if (options?.overwriteDefaultValue) {
      Object.assign(control, { defaultValue: read(control.value) });
    }
  };
  control.setValue(control.value);
  return read;
}
