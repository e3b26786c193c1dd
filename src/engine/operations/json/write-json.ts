import { type Failed, FAILED } from '../../run/run';
import { isObject } from '../../support/values';

/** The indentation that `JSON.stringify` makes of its `space` argument. */
export const indentOf = (space: string | number | undefined): string =>
  JSON.stringify([0], null, space).replace(/^\[\n?|0\n?\]$/g, '');

/**
 * Writes checked plain data as JSON text. Unlike `JSON.stringify`, it writes a bigint as bare digits, and with
 * `keepsNegativeZero` it writes `-0`.
 */
export function writeJson(value: unknown, indent: string, keepsNegativeZero = false, margin = ''): string {
  if (typeof value === 'bigint') {
    return `${value}`;
  }
  if (!isObject(value)) {
    return keepsNegativeZero && Object.is(value, -0) ? '-0' : JSON.stringify(value);
  }
  const inner = (item: unknown): string => writeJson(item, indent, keepsNegativeZero, margin + indent);
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const parts = Array.isArray(value)
    ? value.map(inner)
    : Object.keys(value).map((key) => `${JSON.stringify(key)}:${indent && ' '}${inner(value[key])}`);
  if (!indent || !parts.length) {
    return open + parts.join() + close;
  }
  return `${open}\n${margin}${indent}${parts.join(`,\n${margin}${indent}`)}\n${margin}${close}`;
}

/** The JSON text of a dump's result, unless that is a failure. */
export const textOf = (json: unknown): string | Failed => (json === FAILED ? FAILED : JSON.stringify(json));
