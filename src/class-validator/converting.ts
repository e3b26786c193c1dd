// From a field's raw value to its own, for `plainToInstance`.
import { type ClassConstructor, type ClassTransformOptions, plainToInstance } from 'class-transformer';
import type { Result, Schema } from '../engine/layers';
import { type Dictionary, isObject } from '../support';
import { BridgedField } from './bridged-field';

const SCALARS: unknown[] = [Number, Boolean, String, Date];

/** The types for which `coerce` takes no more than an implicit conversion did. For an enum it would ignore letter case. */
const COERCED_KINDS: Schema['kind'][] = ['number', 'integer', 'boolean', 'string', 'date'];

/** The type that `enableImplicitConversion` converts a field to: its annotation, if that is a scalar or the app's class. */
function implicitTypeOf(
  { record }: BridgedField,
  options: ClassTransformOptions,
): ClassConstructor<unknown> | undefined {
  const reflected = record.designTypes?.[0];
  if (!options.enableImplicitConversion || typeof reflected !== 'function') {
    return undefined;
  }
  const isBuiltIn = (globalThis as Dictionary)[reflected.name] === reflected;
  return !isBuiltIn || SCALARS.includes(reflected) ? (reflected as ClassConstructor<unknown>) : undefined;
}

/** The value of a field that takes any data, converted as class-transformer does where a field has no `@Type`. */
export function convertUntyped(bridged: BridgedField, value: unknown, options: ClassTransformOptions): unknown {
  const implicit = implicitTypeOf(bridged, options);
  return implicit ? plainToInstance(implicit, value, options) : value;
}

/** Makes a field's value of raw data. Only what does not fit as it is gets an implicit conversion. */
export function convert(bridged: BridgedField, raw: unknown, options: ClassTransformOptions): Result<unknown> {
  const one = bridged.one();
  const strict = one.convert(raw, false, options.groups);
  const implicit = implicitTypeOf(bridged, options);
  // A maker is shown only the raw value, as it is in a load.
  if (strict.ok || one.field.maker || isObject(raw) || !implicit || !SCALARS.includes(implicit)) {
    return strict;
  }
  if (COERCED_KINDS.includes(one.field.type.kind)) {
    return one.convert(raw, true, options.groups);
  }
  // They would make "false" true.
  return implicit === Boolean ? strict : one.convert(plainToInstance(implicit, raw), false, options.groups);
}
