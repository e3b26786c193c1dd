import { childrenOf } from '../../schema/nodes';
import type { Leaf, Schema } from '../../schema/schema';
import { isKeyed, isMap, isSet } from '../../support/values';

/** Applies a normalizer to a value of the right type, or to each such item of a collection, which is then a new one. */
export function normalizeValue(value: any, type: Schema, normalize: (value: any) => any): unknown {
  if (value == null) return value;
  const { kind } = type;
  const inner = childrenOf(type).at(-1) ?? type;
  if (kind === 'nullable') return normalizeValue(value, inner, normalize);
  const isCollection = kind === 'array' || kind === 'set' || kind === 'map' || kind === 'record';
  const item = (each: unknown): unknown => normalizeValue(each, inner, normalize);
  const entry = ([key, each]: [any, unknown]): [any, unknown] => [key, item(each)];
  if (isCollection || kind === 'unknown' || kind === 'any' || kind === 'model') {
    if (Array.isArray(value)) return value.map(item);
    if (isSet(value)) return new Set([...value].map(item));
    if (isMap(value)) return new Map([...value].map(entry));
  }
  if (kind === 'record' && isKeyed(value)) return Object.fromEntries(Object.entries(value).map(entry));
  const isWrong = isCollection || (kind === 'model' ? !isKeyed(value) : (type as Leaf).is?.(value) === false);
  return isWrong ? value : normalize(value);
}
