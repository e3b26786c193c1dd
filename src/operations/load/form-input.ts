import { type Dictionary, tagOf } from '../../support/values';

/** A `URLSearchParams` or `FormData` as an object. A repeated key, or one that ends in `[]`, gives a list. */
export function fromForm(input: unknown): unknown {
  if (!/URLSearchParams|FormData/.test(tagOf(input))) {
    return input;
  }
  const fields: Dictionary = Object.create(null);
  for (const [name, value] of input as FormData) {
    const key = name.replace(/\[\]$/, '');
    if (Array.isArray(fields[key])) {
      fields[key].push(value);
    } else {
      fields[key] = key in fields ? [fields[key], value] : key === name ? value : [value];
    }
  }
  return fields;
}
