import { ANY, type Field, type Issue, type Model, type Schema, wireNameOf, withoutNull } from '../engine';
import type { FormOptions } from './form-model';

/** One level of an issue's path. */
export interface RouteStep {
  /** The property name, index or key under which a form holds it. */
  key: string | number;
  /** The same, as the path had it. */
  given: string | number;
  /** Absent for an item of a list or record, and for a key that the class does not declare. */
  field?: Field;
}

/** Which name of a field a path is taken to hold, where one field's wire name is another's property name. */
export type PathNames = 'wire' | 'property';

/** A type's classes, lists and records, looking through unions. */
export function alternativesOf(schema: Schema): Schema[] {
  const type = withoutNull(schema);
  return type.kind === 'union' ? type.children.flatMap(alternativesOf) : [type];
}

/** The type of what a container holds under an index or key, if the type is a container. */
export function itemTypeOf(schema: Schema, key: string | number): Schema | undefined {
  if (schema.kind === 'tuple') {
    return schema.children[Number(key)];
  }
  return 'children' in schema ? schema.children.at(-1) : undefined;
}

function fieldNamed(name: string | number, model: Model, names: PathNames, options: FormOptions): Field | undefined {
  const shape = model.shape();
  const hasWireName = (field: Field): boolean =>
    [wireNameOf(field, shape, { naming: options.naming }), ...(field.aliases ?? [])].includes(String(name));
  const byWireName = names === 'wire' ? shape.fields.find(hasWireName) : undefined;
  return byWireName ?? shape.fields.find((field) => field.key === name);
}

/** Follows a path through a type, and finds the field behind each name. */
export function routeOf(path: Issue['path'], root: Schema, names: PathNames, options: FormOptions): RouteStep[] {
  const route: RouteStep[] = [];
  let types = alternativesOf(root);
  for (const given of path) {
    const fields = types
      .map((type) => (type.kind === 'model' ? fieldNamed(given, type, names, options) : undefined))
      .filter((field) => !!field);
    const [field] = fields;
    const inner = field ? fields.map(({ type }) => type) : types.map((type) => itemTypeOf(type, given) ?? ANY);
    route.push({ key: field ? String(field.key) : given, given, field });
    types = inner.flatMap(alternativesOf);
  }
  return route;
}
