// A field that holds a class, or a list of one, is left to the two libraries to descend into. So their options reach
// the nested objects, and the errors come as `children`.
import {
  childrenOf,
  declarationOf,
  type FieldRecord,
  resolveHint,
  resolveType,
  type Schema,
  withoutNull,
} from '../engine/layers';
import type { Callable } from '../support';

/** The class that a field holds. */
export interface Nesting {
  type: Callable;
  isList: boolean;
  /** Whether it is one of class-validator's classes, and not a model. */
  isTheirs: boolean;
}

const theirClasses = new WeakMap<Schema, Callable>();

/** Notes that a schema stands for one of class-validator's classes. */
export function holdingTheirs(schema: Schema, type: Callable): Schema {
  theirClasses.set(schema, type);
  return schema;
}

/** A type and all that lie inside it, in the fields of its classes too. */
export function schemasUnder(schema: Schema): Schema[] {
  const found = new Set([schema]);
  for (const each of found) {
    const inner = each.kind === 'model' ? each.shape().fields.map(({ type }) => type) : childrenOf(each);
    inner.forEach((child) => found.add(child));
  }
  return [...found];
}

/** Whether class-transformer can build a model, with a plain `new`. */
function isConstructible({ prototype }: Callable): boolean {
  const declaration = declarationOf(prototype);
  return !!declaration && !declaration.create && !declaration.discover;
}

/** The class that a field holds, going by its record alone. It throws while an import cycle keeps the class undefined. */
export function nestingOf({ type, designTypes, make, normalize, aliases }: FieldRecord): Nesting | undefined {
  if (make || normalize || aliases?.length) {
    return undefined;
  }
  const schema = withoutNull(type === undefined ? resolveHint(designTypes?.[0]) : resolveType(type));
  const isList = schema.kind === 'array';
  const item = isList ? childrenOf(schema)[0] : schema;
  const theirs = theirClasses.get(item);
  if (theirs) {
    return { type: theirs, isList, isTheirs: true };
  }
  return item.kind === 'model' && isConstructible(item.type) ? { type: item.type, isList, isTheirs: false } : undefined;
}
