import { isLeaf, type Options, type Schema, wireNameOf } from '../../engine';
import { isObject } from '../../support';

function isSingle(schema: Schema): boolean {
  return schema.kind === 'nullable' ? isSingle(schema.children[0]) : isLeaf(schema);
}

/** Express 5 gives the wildcard of `files/*path` as a list of segments. A parameter that is no list wants the path. */
export function withWildcardsJoined(value: unknown, schema: Schema, { naming }: Pick<Options, 'naming'>): unknown {
  if (Array.isArray(value)) {
    return isSingle(schema) ? value.join('/') : value;
  }
  if (schema.kind !== 'model' || !isObject(value) || !Object.values(value).some(Array.isArray)) {
    return value;
  }
  const shape = schema.shape();
  const joined = { ...value };
  for (const field of shape.fields) {
    const name = wireNameOf(field, shape, { naming });
    if (Array.isArray(joined[name]) && isSingle(field.type)) {
      joined[name] = joined[name].join('/');
    }
  }
  return joined;
}
