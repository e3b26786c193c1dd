import { isObject } from '../../../support';

/** The indentation that `JSON.stringify` makes of its `space` argument. */
export const indentOf = (space: string | number | undefined): string =>
  JSON.stringify([0], null, space).replace(/^\[\n?|0\n?\]$/g, '');

/**
 * Writes checked plain data as JSON text. Unlike `JSON.stringify`, it writes a bigint as bare digits, and for `isStored` it keeps
 * `-0` and ends a bigint in `e0`, which no number's text does.
 */
export function writeJson(value: unknown, indent: string, isStored = false, margin = ''): string {
  if (typeof value === 'bigint') {
    return isStored ? `${value}e0` : `${value}`;
  }
  if (!isObject(value)) {
    return isStored && Object.is(value, -0) ? '-0' : JSON.stringify(value);
  }
  const inner = (item: unknown): string => writeJson(item, indent, isStored, margin + indent);
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const parts = Array.isArray(value)
    ? value.map(inner)
    : Object.keys(value).map((key) => `${JSON.stringify(key)}:${indent && ' '}${inner(value[key])}`);
  if (!indent || !parts.length) {
    return open + parts.join() + close;
  }
  return `${open}\n${margin}${indent}${parts.join(`,\n${margin}${indent}`)}\n${margin}${close}`;
}
