import { isKeyed, isObject, kindOf } from '../../../support';
import type { Leaf } from '../../schema/leaves/leaf';
import { ANY, childrenOf, holdsItems, isUntyped } from '../../schema/nodes';
import type { Schema } from '../../schema/schema';

type Normalize = (value: any) => any;

/** A new collection of the normalized items, or undefined if the value is no collection. */
function withItemsNormalized(value: any, type: Schema, normalize: Normalize): object | undefined {
  const itemType = holdsItems(type) ? childrenOf(type).at(-1)! : type;
  const item = (each: unknown): unknown => normalizeValue(each, itemType, normalize);
  const entry = ([key, each]: [any, unknown]): [any, unknown] => [key, item(each)];
  const kind = isObject(value) && kindOf(value);
  if (kind === 'array') {
    return value.map(item);
  }
  if (kind === 'set') {
    return new Set([...value].map(item));
  }
  if (kind === 'map') {
    return new Map([...value].map(entry));
  }
  return type.kind === 'record' && isKeyed(value) ? Object.fromEntries(Object.entries(value).map(entry)) : undefined;
}

function isOfType(value: unknown, type: Schema): boolean {
  if (type.kind === 'model') {
    return isKeyed(value);
  }
  return !holdsItems(type) && (type as Leaf).is?.(value) !== false;
}

/** Applies a normalizer to a value of the right type, or to each such item of a collection, which is then a new one. */
export function normalizeValue(value: unknown, type: Schema, normalize: Normalize): unknown {
  if (value == null) {
    return value;
  }
  if (type.kind === 'nullable') {
    return normalizeValue(value, type.children[0], normalize);
  }
  const isUnion = type.kind === 'union';
  const mayBeCollection = holdsItems(type) || isUntyped(type) || isUnion || type.kind === 'model';
  const collection = mayBeCollection && withItemsNormalized(value, isUnion ? ANY : type, normalize);
  if (collection) {
    return collection;
  }
  return isOfType(value, type) ? normalize(value) : value;
}
