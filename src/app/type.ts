import { Type as FieldType } from '../engine/index';
import { fieldDecorator, misdeclared } from '../engine/layers';
import { assertLegacyCall } from './legacy-call';

/** States a field's type, or its items' type if the field is a list. Takes the type, or a function that returns it. */
export function Type(type: FieldType): PropertyDecorator;
export function Type(type: FieldType, bareKey?: unknown): PropertyDecorator {
  assertLegacyCall(bareKey);
  if (bareKey !== undefined) {
    misdeclared(`The decorator on ${String(bareKey)} needs an argument: write @Type(type)`);
  }
  // A class that is not defined yet arrives as undefined. As null, it is reported on first use.
  return fieldDecorator({ items: { type: type ?? null, orSingle: true } });
}
