import {
  applyWhen,
  createMetadataKey,
  type FieldContext,
  max,
  MAX_LENGTH,
  metadata,
  min,
  MIN_LENGTH,
  REQUIRED,
  type SchemaPath,
} from '@angular/forms/signals';
import type { Limits } from '../limits';

/** The load reports each issue, so Angular's own validators must not. */
const SILENT = { error: () => [] };

/** Gives a field the `required`, `min`, `max`, `minLength` and `maxLength` that its input shows. */
export function tellLimits(path: SchemaPath<unknown>, find: (context: FieldContext<unknown>) => Limits): void {
  const key = metadata(path, createMetadataKey<Limits>(), find);
  const limitsOf = ({ state }: FieldContext<any>): Limits => state.metadata(key)?.() ?? {};
  metadata(path, REQUIRED, (context) => !!limitsOf(context).required);
  metadata(path, MIN_LENGTH, (context) => limitsOf(context).minLength);
  metadata(path, MAX_LENGTH, (context) => limitsOf(context).maxLength);
  // Angular 21 and 22 keep a bound under different keys, and their validators know which. One that always applied
  // would displace the application's `minDate`.
  for (const [name, validator] of [['min', min as typeof max] as const, ['max', max] as const]) {
    const boundOf = (context: FieldContext<any>): number | undefined => limitsOf(context)[name];
    applyWhen(
      path as SchemaPath<number>,
      (context) => boundOf(context) !== undefined,
      (bounded) => validator(bounded, boundOf, SILENT),
    );
  }
}
