import { cached } from '../../support';
import type { Leaf } from './leaves/leaf';
import type { Collection, Schema, Untyped } from './schema';

/** The type of a field that nothing gave one. */
export const UNKNOWN: Untyped = { kind: 'unknown' };

/** The type of a field whose rule does all the checking. */
export const CHECKED_BY_RULE: Untyped = { kind: 'unknown', checkedByRule: true };

/** The type of `asAny()`. */
export const ANY: Untyped = { kind: 'any' };

type CollectionsByKind = Partial<Record<string, Collection>>;

const collections = new WeakMap<Schema, CollectionsByKind>();

/** A container of one child. Equal ones are one object, so that `load([Line], x)` finds its steps again. */
export function collectionOf(kind: 'array' | 'set' | 'nullable', child: Schema): Collection {
  const byKind = cached(collections, child, (): CollectionsByKind => ({}));
  return (byKind[kind] ??= { kind, children: [child] });
}

/** A type that a rule or maker makes nullable. */
export const impliedNullable = (child: Schema): Collection => ({ kind: 'nullable', children: [child], unmarked: true });

/** A map's schema. */
export const mapOf = (key: Schema, value: Schema): Collection => ({ kind: 'map', children: [key, value] });

/** Whether a type has nothing inside it. */
export const isLeaf = (schema: Schema): schema is Leaf => 'read' in schema;

/** Whether a type takes any data. */
export const isUntyped = (schema: Schema): schema is Untyped => schema.kind === 'any' || schema.kind === 'unknown';

/** Whether a type is an array or a Set. */
export const isList = (schema: Schema): schema is Collection & { kind: 'array' | 'set' } =>
  schema.kind === 'array' || schema.kind === 'set';

/** Whether a type holds any number of items, whose type is its last child. */
export const holdsItems = (schema: Schema): boolean =>
  isList(schema) || schema.kind === 'map' || schema.kind === 'record';

/** Whether a type only stands for one of its children, and adds no level to a value. */
export const isChoice = ({ kind }: Schema): boolean => kind === 'union' || kind === 'nullable';

/** A type without its `asNullable`. */
export const withoutNull = (schema: Schema): Schema => (schema.kind === 'nullable' ? schema.children[0] : schema);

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

/** Whether a type, or one inside it, is unknown with no rule to check it. */
export const hasUnknown = (schema: Schema): boolean =>
  schemasIn(schema).some((each) => each.kind === 'unknown' && !each.checkedByRule);

/** Whether null is one of a type's own values. */
export function holdsNull(schema: Schema): boolean {
  if (schema.kind === 'union') {
    return schema.children.some(holdsNull);
  }
  if (schema.kind === 'literal') {
    return schema.is(null);
  }
  return schema.kind === 'nullable' || schema.kind === 'any';
}

/** Whether every value of a type is a string, so that a map with such keys is an object in JSON. */
export const isText = (schema: Schema): boolean =>
  schema.kind === 'union' ? schema.children.every(isText) : (schema as Leaf).primitive === 'string';

/** A type as a leaf whose values are their own JSON form, and so need no step once `is` has said yes. */
export const asPlainLeaf = (type: Schema): Leaf | undefined => (isLeaf(type) && !type.write ? type : undefined);

/** The first type, with whatever is unknown in it supplied by the second. */
export function refine(first: Schema, second: Schema): Schema {
  if (first.kind === 'unknown') {
    return first.checkedByRule && second.kind !== 'model' ? first : second;
  }
  if (!hasUnknown(first)) {
    return first;
  }
  if (first.kind === 'nullable') {
    return { ...first, children: [refine(first.children[0], second)] };
  }
  const other = withoutNull(second);
  if (first.kind === 'map' && other.kind === 'map') {
    const [key, value] = first.children.map((child, index) => refine(child, other.children[index]));
    return mapOf(key, value);
  }
  if (isList(first) && isList(other)) {
    return collectionOf(first.kind, refine(first.children[0], other.children[0]));
  }
  return first;
}

/** Whether all that a type holds is files, which JSON leaves out. */
export function holdsOnlyFiles(schema: Schema): boolean {
  const contents = schemasIn(schema).filter((each) => !childrenOf(each).length);
  return contents.length > 0 && contents.every(({ kind }) => kind === 'file');
}
