import { cached } from '../support/state';
import type { Anything, Collection, Leaf, Schema } from './schema';

/** The type of a field that nothing gave one. */
export const UNKNOWN: Anything = { kind: 'unknown' };

/** The type of a field whose rule does all the checking. */
export const RULED: Anything = { kind: 'unknown', excused: true };

/** The type of `asAny()`. */
export const ANY: Anything = { kind: 'any' };

const collections = new WeakMap<Schema, Partial<Record<string, Collection>>>();

/** A container of one child. Equal ones are one object, so that `load([Line], x)` finds its steps again. */
export const collectionOf = (kind: 'array' | 'set' | 'nullable', child: Schema): Collection =>
  (cached(collections, child, (): Partial<Record<string, Collection>> => ({}))[kind] ??= { kind, children: [child] });

/** A type that a rule or maker makes nullable. */
export const impliedNullable = (child: Schema): Collection => ({ kind: 'nullable', children: [child], unmarked: true });

/** A map's schema. */
export const mapOf = (key: Schema, value: Schema): Collection => ({ kind: 'map', children: [key, value] });

/** Whether a schema is one row of functions. */
export const isLeaf = (schema: Schema): schema is Leaf => 'read' in schema;

/** The schemas directly inside a container. A class has none: its fields are resolved on their own. */
export const childrenOf = (schema: Schema): Schema[] => (schema as Collection).children ?? [];

/** A schema and all that are inside it, up to and including classes. */
export function schemasIn(schema: Schema): Schema[] {
  const found = new Set([schema]);
  for (const each of found) {
    for (const child of childrenOf(each)) {
      found.add(child);
    }
  }
  return [...found];
}

/** Whether a type, or the item type of a collection in it, is unknown and has no excuse. */
export const hasUnknown = (schema: Schema): boolean =>
  schemasIn(schema).some((each) => each.kind === 'unknown' && !each.excused);

/** Whether null is one of a type's own values. */
export const holdsNull = (schema: Schema): boolean =>
  schema.kind === 'nullable' ||
  schema.kind === 'any' ||
  (schema.kind === 'literal' && schema.is(null)) ||
  (schema.kind === 'union' && schema.children.some(holdsNull));

/** Whether every value of a type is a string, so that a map with such keys is an object in JSON. */
export const isText = (schema: Schema): boolean =>
  schema.kind === 'union' ? schema.children.every(isText) : (schema as Leaf).primitive === 'string';

/** The first type, with whatever is unknown in it supplied by the second. */
export function refine(first: Schema, later: Schema): Schema {
  if (first.kind === 'unknown') {
    return first.excused && later.kind !== 'model' ? first : later;
  }
  if (!hasUnknown(first)) {
    return first;
  }
  const [child, value] = childrenOf(first);
  if (first.kind === 'nullable') {
    return { ...first, children: [refine(child, later)] };
  }
  if (later.kind === 'nullable') {
    later = later.children[0];
  }
  if (first.kind === 'map' && later.kind === 'map') {
    return mapOf(refine(child, later.children[0]), refine(value, later.children[1]));
  }
  const areLists = (first.kind === 'array' || first.kind === 'set') && (later.kind === 'array' || later.kind === 'set');
  return areLists ? collectionOf(first.kind as 'array', refine(child, childrenOf(later)[0])) : first;
}
