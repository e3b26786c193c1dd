import { type Dictionary, tagOf } from '../../support/values';

const FORM_TAGS = ['[object URLSearchParams]', '[object FormData]'];

/** A `URLSearchParams` or `FormData` as an object. A repeated key, or one that ends in `[]`, gives a list. */
export function fromForm(input: unknown): unknown {
  if (!FORM_TAGS.includes(tagOf(input))) {
    return input;
  }
  const fields: Dictionary = Object.create(null);
  for (const [name, value] of input as FormData) {
    const key = name.replace(/\[\]$/, '');
    if (Array.isArray(fields[key])) {
      fields[key].push(value);
    } else if (key in fields) {
      fields[key] = [fields[key], value];
    } else {
      fields[key] = key === name ? value : [value];
    }
  }
  return fields;
}
