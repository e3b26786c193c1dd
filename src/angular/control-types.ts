import type { FormArray, FormControl, FormGroup } from '@angular/forms';
import type { Callable } from '../support/values';

type FieldKey<T> = { [K in keyof T]-?: T[K] extends Callable ? never : K }[keyof T] & string;

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

type Indivisible = Date | RegExp | Uint8Array | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;

/** Which kind of control holds a value: unions, tuples and records are edited whole. */
type KindOf<T> = 0 extends 1 & T
  ? 'control'
  : true extends IsUnion<T>
    ? 'control'
    : [T] extends [readonly unknown[]]
      ? number extends T['length']
        ? 'array'
        : 'control'
      : [T] extends [Indivisible | string | number | boolean | bigint]
        ? 'control'
        : string extends keyof T
          ? 'control'
          : [keyof T] extends [never]
            ? 'control'
            : 'group';

type ItemOf<T> = T extends readonly (infer Item)[] ? Item : never;

// Angular's date inputs read and write text.
type Editable<T> = T extends Date ? Date | string : T;

type ControlOf<T> = {
  array: FormArray<ControlOf<ItemOf<T>>>;
  group: FormGroup<FormControlsOf<NonNullable<T>>>;
  control: FormControl<Editable<Exclude<T, undefined>> | null>;
}[KindOf<NonNullable<T>>];

/** The controls that `formGroupOf` builds for a class's fields. */
export type FormControlsOf<T> = { [K in FieldKey<T>]: ControlOf<T[K]> };

type InitialOf<T> = {
  array: readonly InitialOf<ItemOf<T>>[] | null;
  group: InitialValue<NonNullable<T>> | null;
  control: Editable<T> | null;
}[KindOf<NonNullable<T>>];

/** What a form starts with: an instance, or any part of one, by property name. */
export type InitialValue<T> = { [K in FieldKey<T>]?: InitialOf<T[K]> };
