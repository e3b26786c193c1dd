import { type Dictionary, isObject } from '../../../support';
import { anyOf, type Json, listedBy } from './algebra';

/** The dialects of JSON Schema that can be written. */
export const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.0'] as const;

/** A dialect of JSON Schema. */
export type Target = (typeof TARGETS)[number];

/** A JSON Schema, as plain data that the caller owns. */
export type JsonSchema = Record<string, any>;

const isNull = (schema: Json): boolean => isObject(schema) && schema.type === 'null';

/** Writes "this type, or null" as one schema with two types, where no other keyword would then refuse null. */
function foldNull(schema: Dictionary): Dictionary {
  const { anyOf: branches, ...rest } = schema;
  if (!branches?.some(isNull)) {
    return schema;
  }
  const others: Dictionary[] = branches.filter((branch: Json) => !isNull(branch));
  const host = others.find((each) => each.type && !(each.allOf ?? each.anyOf ?? each.oneOf ?? each.not ?? each.$ref));
  if (!host) {
    return schema;
  }
  const listed = listedBy(host);
  const folded: Dictionary = { ...host, type: [host.type, 'null'], ...(listed && { enum: [...listed, null] }) };
  delete folded.const;
  return others.length > 1
    ? { ...schema, anyOf: others.map((each) => (each === host ? folded : each)) }
    : { ...folded, ...rest };
}

function toDraft07({ prefixItems, ...schema }: Dictionary): Dictionary {
  return prefixItems ? { ...schema, items: prefixItems } : schema;
}

/** OpenAPI 3.0 has one bound for each side, and a flag that makes it exclusive. */
function flagExclusive(schema: Dictionary, bound: string, exclusive: string, sign: 1 | -1): void {
  if (!(exclusive in schema)) {
    return;
  }
  if (schema[bound] * sign > schema[exclusive] * sign) {
    delete schema[exclusive];
  } else {
    Object.assign(schema, { [bound]: schema[exclusive], [exclusive]: true });
  }
}

function toOpenApi({ prefixItems, examples, contentEncoding, ...schema }: Dictionary): Dictionary {
  // It has no tuples and no schema for keys, and wants `items` on every array.
  if (prefixItems) {
    schema.items = anyOf(prefixItems);
  }
  delete schema.propertyNames;
  if ('const' in schema) {
    schema.enum = [schema.const];
  }
  delete schema.const;
  // Null is no type here, and `nullable` counts only beside one.
  if (schema.type === 'null') {
    Object.assign(schema, { type: 'object', nullable: true, enum: [null] });
  }
  if (Array.isArray(schema.type)) {
    Object.assign(schema, { type: schema.type[0], nullable: true });
  }
  if (schema.type === 'array') {
    schema.items ??= true;
  }
  flagExclusive(schema, 'minimum', 'exclusiveMinimum', 1);
  flagExclusive(schema, 'maximum', 'exclusiveMaximum', -1);
  if (contentEncoding) {
    schema.format = 'byte';
  }
  if (examples) {
    [schema.example] = examples;
  }
  return schema;
}

/** Before draft 2019-09, whatever stands beside `$ref` is ignored. */
function isolateRef(schema: Dictionary): Dictionary {
  const { $ref, ...rest } = schema;
  return $ref && Object.keys(rest).length ? { ...rest, allOf: [{ $ref }, ...(rest.allOf ?? [])] } : schema;
}

const HOLD_SCHEMAS = [
  'allOf',
  'anyOf',
  'oneOf',
  'not',
  'items',
  'prefixItems',
  'additionalProperties',
  'propertyNames',
];

/** A schema in a dialect. The result shares nothing with the argument. */
export function inDialect(given: Json, target: Target): JsonSchema {
  if (!isObject(given)) {
    return given ? {} : { not: {} };
  }
  let schema = foldNull(given);
  if (target !== 'draft-2020-12') {
    schema = isolateRef(target === 'draft-07' ? toDraft07(schema) : toOpenApi(schema));
  }
  const inner = (each: Json): JsonSchema => inDialect(each, target);
  const convert = (keyword: string, value: any): unknown => {
    if (keyword === 'properties') {
      return Object.fromEntries(Object.keys(value).map((key) => [key, inner(value[key])]));
    }
    if (keyword === 'additionalProperties' && value === false) {
      return false;
    }
    if (!HOLD_SCHEMAS.includes(keyword)) {
      return JSON.parse(JSON.stringify(value));
    }
    return Array.isArray(value) ? value.map(inner) : inner(value);
  };
  return Object.fromEntries(Object.entries(schema).map(([keyword, value]) => [keyword, convert(keyword, value)]));
}
