import { type Dictionary, isObject, tagOf } from '../../../support';
import { isTextSource } from '../../run/not-data';
import type { Step } from '../../run/run';
import { childrenOf, isChoice, isList } from '../../schema/nodes';
import { resolveType } from '../../schema/resolve';
import type { Plan, Schema } from '../../schema/schema';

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

const readsPaths = (schema: Schema): boolean =>
  isChoice(schema) ? childrenOf(schema).some(readsPaths) : schema.kind === 'model' || isList(schema);

/** A call's root step that under `coerce` also takes a `URLSearchParams`, a `FormData` or `Headers`. */
export function withTextSources(load: Step, type: unknown, plan: Plan): Step {
  if (!plan.coerce) {
    return load;
  }
  return (data, run, depth, target) => {
    const isForm = isObject(data) && data.constructor !== Object && isTextSource(data);
    return load(isForm ? fromForm(data, !readsPaths(resolveType(type))) : data, run, depth, target);
  };
}
