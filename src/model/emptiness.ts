import { isBytes, isMap, isObject, isPlain, isSet } from '../support/values';

/** Whether a value is null, undefined, `""` or a collection with nothing in it. Zero and false are not empty. */
export function isEmptyValue(value: unknown): boolean {
  if (!isObject(value)) {
    return value == null || value === '';
  }
  if (Array.isArray(value) || isBytes(value)) {
    return !value.length;
  }
  return isSet(value) || isMap(value) ? !value.size : isPlain(value) && !Object.keys(value).length;
}
