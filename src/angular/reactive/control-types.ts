import type { FormArray, FormControl, FormGroup } from '@angular/forms';
import type { Editable, FieldKey, ItemOf, KindOf } from '../value-types';

type ControlOf<T> = {
  array: FormArray<ControlOf<ItemOf<T>>>;
  group: FormGroup<FormControlsOf<NonNullable<T>>>;
  control: FormControl<Editable<Exclude<T, undefined>> | null>;
}[KindOf<NonNullable<T>>];

/** The controls that `formGroupOf` builds for a class's fields. */
export type FormControlsOf<T> = { [K in FieldKey<T>]: ControlOf<T[K]> };
