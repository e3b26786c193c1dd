import { type Options, resolveType, type Schema, wireNameOf } from '../../engine';
import type { Dictionary } from '../../support';
import type { Argument } from '../routes/parameters';
import { schemasReachedFrom } from '../routes/reached-schemas';

/** The name of the field that a part is for: `lines` for `lines[0].sku`. */
export const rootOf = (name: string): string => name.split(/[[.]/, 1)[0];

/** Collects the parts of a form. A name that comes twice gives a list. */
export function addPart(form: Dictionary, name: string, value: unknown): void {
  form[name] = Object.hasOwn(form, name) ? [form[name], value].flat() : value;
}

/** Whether a type holds a value of one of these kinds, at any depth. */
export const holds = (root: Schema, ...kinds: Schema['kind'][]): boolean =>
  schemasReachedFrom(root).some(({ kind }) => kinds.includes(kind));

/** The types of the fields that an argument takes from a form, by name. */
export function fieldTypesOf({ type, name }: Argument, { naming }: Pick<Options, 'naming'>): Map<string, Schema> {
  const schema = resolveType(type);
  if (name) {
    return new Map([[name, schema]]);
  }
  if (schema.kind !== 'model') {
    return new Map();
  }
  const shape = schema.shape();
  return new Map(shape.fields.map((field) => [wireNameOf(field, shape, { naming }), field.type]));
}
