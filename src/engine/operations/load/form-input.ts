import { type Dictionary, tagOf } from '../../support/values';

const caseless = new WeakSet<object>();

/** Whether an object was made from `Headers`, whose keys match in any letter case. */
export const isCaseless = (input: object): boolean => caseless.has(input);

/**
 * A `URLSearchParams`, `FormData` or `Headers` as an object, in which a repeated key gives a list. A class reads the
 * brackets in its keys itself. For any other type, `readsListSuffix` makes a list of a key that ends in `[]`.
 */
export function fromForm(input: object, readsListSuffix?: boolean): Dictionary {
  const fields: Dictionary = Object.create(null);
  for (const [name, value] of input as FormData) {
    const key = readsListSuffix ? name.replace(/\[\]$/, '') : name;
    if (Array.isArray(fields[key])) {
      fields[key].push(value);
    } else if (key in fields) {
      fields[key] = [fields[key], value];
    } else {
      fields[key] = key === name ? value : [value];
    }
  }
  if (tagOf(input) === '[object Headers]') {
    caseless.add(fields);
  }
  return fields;
}
