import { type Field, misdeclared } from '../../engine/layers';
import { isString, type Key } from '../../support';
import { isSample, modelOfInstance } from './model-of';

/** One property name or several. Undefined, null and `'*'` mean all. */
export type FieldNames = string | readonly string[] | null | undefined;

/** Whether the names stand for every field. */
export const selectsAll = (names: FieldNames): boolean => names == null || names === '*';

/** The named fields of an object, in field order. A name that is no field selects nothing. */
export function selectFields(self: object, names: FieldNames): readonly Field[] {
  if (isSample(self)) {
    return [];
  }
  const { fields } = modelOfInstance(self).shape();
  if (selectsAll(names)) {
    return fields;
  }
  const keys: readonly Key[] = isString(names) ? [names] : names!;
  if (!Array.isArray(keys)) {
    misdeclared("Name the fields with a string, an array of strings or '*'");
  }
  return fields.filter(({ key }) => keys.includes(key));
}
