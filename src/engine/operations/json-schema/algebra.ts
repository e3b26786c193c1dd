import { cached, type Dictionary, isObject, put } from '../../../support';

/** A schema in draft 2020-12, the one dialect in which schemas are built. `true` takes anything, `false` nothing. */
export type Json = boolean | Dictionary;

/** Whether two pieces of JSON are written alike. */
export const isSame = (first: unknown, second: unknown): boolean =>
  first === second || (isObject(first) && JSON.stringify(first) === JSON.stringify(second));

/** Whether all that one schema takes plainly passes another. It may miss a case, which only costs brevity. */
function entails(narrow: Json, wide: Json): boolean {
  if (narrow === false || wide === true) {
    return true;
  }
  if (narrow === true || wide === false) {
    return false;
  }
  if (isOnly('anyOf', narrow)) {
    return narrow.anyOf.every((branch: Json) => entails(branch, wide));
  }
  if (isOnly('anyOf', wide)) {
    return wide.anyOf.some((branch: Json) => entails(narrow, branch));
  }
  const holds = (key: string): boolean =>
    isSame(narrow[key], wide[key]) || (key === 'type' && narrow.type === 'integer' && wide.type === 'number');
  return !shiftsMeaning(wide, narrow) && Object.keys(wide).every(holds);
}

const isOnly = (keyword: string, schema: Dictionary): boolean => keyword in schema && Object.keys(schema).length === 1;

/** `items` and `additionalProperties` cover what their neighbours leave, so new neighbours change their meaning. */
const shiftsMeaning = (schema: Dictionary, other: Dictionary): boolean =>
  ('items' in schema && 'prefixItems' in other) ||
  ('additionalProperties' in schema && 'properties' in other && !isSame(schema.properties, other.properties));

/** How two values of one keyword become one. Undefined means that it takes both. */
const JOINERS: Record<string, ((first: any, second: any) => unknown) | undefined> = {
  minimum: Math.max,
  exclusiveMinimum: Math.max,
  minLength: Math.max,
  minItems: Math.max,
  minProperties: Math.max,
  maximum: Math.min,
  exclusiveMaximum: Math.min,
  maxLength: Math.min,
  maxItems: Math.min,
  maxProperties: Math.min,
  allOf: (first, second) => [...new Set([...first, ...second])],
  required: (first, second) => [...new Set([...first, ...second])],
  // The only types that differ and share values are number and integer.
  type: () => 'integer',
  items: (first, second) => allOf([first, second]),
  prefixItems: (first: Json[], second: Json[]) =>
    first.length === second.length ? first.map((item, index) => allOf([item, second[index]])) : undefined,
};

const joinedValue = (keyword: string, first: unknown, second: unknown): unknown =>
  isSame(first, second) ? first : JOINERS[keyword]?.(first, second);

/** The values that a schema lists, if it does. */
export const listedBy = (schema: Dictionary): unknown[] | undefined =>
  'const' in schema ? [schema.const] : schema.enum;

/** The JSON type that a schema asks for, if it names one. An integer is a number, and a class an object. */
export function familyOf(schema: Json): string | undefined {
  const { type, $ref } = schema as Dictionary;
  if ($ref) {
    return 'object';
  }
  return type === 'integer' ? 'number' : type;
}

// Strict validators refuse a branch whose type the schema around it rules out, so such a choice stays outermost.
const isChoiceOfTypes = (schema: Dictionary): boolean => isOnly('anyOf', schema) && schema.anyOf.every(familyOf);

const unlisted = (schema: Dictionary): Json => keywords({ ...schema, const: undefined, enum: undefined });

function both(first: Json, second: Json): Json {
  if (entails(first, second)) {
    return first;
  }
  if (entails(second, first)) {
    return second;
  }
  const [base, extra] = [first, second] as Dictionary[];
  if (isChoiceOfTypes(base)) {
    return anyOf(base.anyOf.map((branch: Json) => both(branch, extra)));
  }
  if (isChoiceOfTypes(extra)) {
    return anyOf(extra.anyOf.map((branch: Json) => both(base, branch)));
  }
  if (familyOf(base) && familyOf(extra) && familyOf(base) !== familyOf(extra)) {
    return false;
  }
  if (listedBy(base) && listedBy(extra)) {
    const shared = listedBy(base)!.filter((value) => listedBy(extra)!.some((other) => isSame(value, other)));
    return shared.length > 0 && allOf([unlisted(base), unlisted(extra), listing(shared)]);
  }
  return merge(base, extra);
}

/** Two schemas as one object. Keywords that cannot be joined go into an `allOf`. */
function merge(base: Dictionary, extra: Dictionary): Json {
  const merged = { ...base };
  const apart: Dictionary = {};
  const staysWhole = shiftsMeaning(base, extra) || shiftsMeaning(extra, base);
  for (const [keyword, value] of Object.entries(extra)) {
    const result = keyword in base ? joinedValue(keyword, base[keyword], value) : value;
    // Strict validators want `required` beside its `properties`, and a tuple's length beside its items.
    if (result === undefined && (keyword === 'properties' || keyword === 'prefixItems')) {
      return withPart(base, extra);
    }
    if (result === undefined) {
      apart[keyword] = value;
    } else {
      merged[keyword] = result;
    }
  }
  if (merged.minItems > merged.maxItems) {
    return false;
  }
  if (staysWhole) {
    return withPart(base, extra);
  }
  return Object.keys(apart).length ? withPart(merged, apart) : merged;
}

const withPart = (schema: Dictionary, part: Dictionary): Dictionary => ({
  ...schema,
  allOf: [...(schema.allOf ?? []), part],
});

/** What passes every schema, as one flat object where that says the same. */
export const allOf = (schemas: Json[]): Json => schemas.reduce(both, true);

/** The name that JSON Schema has for a value's type. */
export function typeOf(value: unknown): string {
  if (value === null) {
    return 'null';
  }
  return Array.isArray(value) ? 'array' : typeof value;
}

/** Exactly these primitive values. */
export function constants(values: readonly unknown[]): Json {
  const byType = new Map<string, unknown[]>();
  for (const value of new Set(values)) {
    cached(byType, typeOf(value), (): unknown[] => []).push(value);
  }
  return alternatives(
    [...byType].map(([type, listed]) =>
      type === 'null' || (type === 'boolean' && listed.length === 2) ? { type } : { type, ...listing(listed) },
    ),
  );
}

/** One of these values, where the type is settled already. */
export const listing = (values: unknown[]): Dictionary =>
  values.length === 1 ? { const: values[0] } : { enum: values };

const alternatives = (branches: Json[]): Json => (branches.length > 1 ? { anyOf: branches } : (branches[0] ?? false));

/** The schemas of which a value has to pass one. */
export function branchesOf(schema: Json): Json[] {
  if (schema === false) {
    return [];
  }
  return schema !== true && isOnly('anyOf', schema) ? schema.anyOf : [schema];
}

const isTypedListing = (schema: Json): schema is Dictionary =>
  isObject(schema) &&
  Object.keys(schema).length === 2 &&
  ['string', 'number', 'boolean'].includes(schema.type) &&
  !!listedBy(schema);

/** The branches, with all that only list values joined where the first of them stood. */
function withListingsJoined(branches: Json[]): Json[] {
  const values = branches.filter(isTypedListing).flatMap((schema) => listedBy(schema)!);
  const others: Json[] = branches.filter((branch) => !isTypedListing(branch));
  others.splice(branches.findIndex(isTypedListing), 0, ...branchesOf(constants(values)));
  return others;
}

/** What passes at least one schema, without the branches that others cover. */
export function anyOf(schemas: Json[]): Json {
  let branches: Json[] = [];
  for (const branch of withListingsJoined(schemas.flatMap(branchesOf))) {
    if (branches.some((other) => entails(branch, other))) {
      continue;
    }
    branches = [...branches.filter((other) => !entails(other, branch)), branch];
  }
  const types = ['string', 'number', 'boolean', 'array', 'object', 'null'];
  const takesAll = types.every((type) => branches.some((branch) => isSame(branch, { type })));
  return takesAll || alternatives(branches);
}

/** What fails a schema. */
export function not(schema: Json): Json {
  if (typeof schema === 'boolean') {
    return !schema;
  }
  return isOnly('not', schema) ? schema.not : { not: schema };
}

/** A keyword that holds a schema, left out where it would allow anything. */
export const keyword = (name: string, schema: Json): Dictionary => (schema === true ? {} : { [name]: schema });

/** These keywords as a schema, without the ones that are undefined. */
export function keywords(all: Dictionary): Json {
  const stated = Object.entries(all).filter(([, value]) => value !== undefined);
  return !stated.length || Object.fromEntries(stated);
}

/** The keywords of an array with exactly one item for each schema. */
export const tuple = (items: Json[]): Dictionary =>
  items.length ? { prefixItems: items, minItems: items.length, maxItems: items.length } : { maxItems: 0 };

/** One key of an object. */
export interface Entry {
  name: string;
  schema: Json;
  required: boolean;
}

/** The keywords of an object with these keys. Where a key comes twice, both count. */
export function properties(entries: Entry[]): Dictionary {
  const all: Dictionary = {};
  for (const { name, schema } of entries) {
    put(all, name, Object.hasOwn(all, name) ? { allOf: [all[name], schema] } : schema);
  }
  const required = [...new Set(entries.filter((entry) => entry.required).map(({ name }) => name))];
  return required.length ? { properties: all, required } : { properties: all };
}
