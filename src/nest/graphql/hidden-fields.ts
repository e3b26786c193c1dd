// A resolver's result cannot be dumped, since the resolvers of its fields go on to read it. So a hidden field is
// hidden where GraphQL resolves that field.
import type { ModulesContainer } from '@nestjs/core';
import { declaredSchema, type Field, type Schema, schemaOfInstance } from '../../engine';
import { type Callable, type Dictionary, isObject } from '../../support';
import { isHidden } from '../responses/by-hand';
import { Call, type RequestOptions } from '../routes/call';
import { andThen, type Eventually } from '../routes/eventually';
import { graphqlSchemasOf, outputTypeRecords, type Served } from './schema';

type Groups = readonly string[] | undefined;
type Resolve = (source: any, args: unknown, context: any, info: Dictionary) => unknown;

/** The groups of each call, by the path of its root field. A subscription's events have only its context in common. */
const groupsByCall = new WeakMap<object, () => Eventually<Groups>>();

const guarded = new WeakSet<object>();

const keyOf = (context: object, { operation, path }: Dictionary): object =>
  operation?.operation === 'subscription' ? context : rootPathOf(path);

const rootPathOf = (path: Dictionary): Dictionary => (path?.prev ? rootPathOf(path.prev) : path);

/** Lets the fields below a query, mutation or subscription ask for its groups. */
export function rememberCall({ context }: Call, groups: () => Eventually<Groups>): void {
  const [, , shared, info] = context!.getArgs();
  const key = isObject(info) && !info.path?.prev && keyOf(shared, info);
  if (isObject(key)) {
    groupsByCall.set(key, groups);
  }
}

const canBeHidden = (field: Field | undefined): field is Field => !!field && (field.writeOnly || !!field.groups);

const fieldIn = (schema: Schema | null | undefined, key: string): Field | undefined =>
  schema?.kind === 'model' ? schema.shape().fields.find((field) => field.key === key) : undefined;

/** GraphQL's own rule for a field that has no resolver. */
const readProperty: Resolve = (source, args, context, info) => {
  const value = source?.[info.fieldName];
  return typeof value === 'function' ? value.call(source, args, context, info) : value;
};

/** A field is hidden by the class of its GraphQL type, which covers rows, and by the class of the object it is read from. */
function hiding(resolve: Resolve, key: string, declaredFields: Field[], fixedGroups: Groups): Resolve {
  return (source, args, context, info) => {
    const own = isObject(source) ? fieldIn(schemaOfInstance(source), key) : undefined;
    const fields = canBeHidden(own) ? [...declaredFields, own] : declaredFields;
    if (!fields.length) {
      return resolve(source, args, context, info);
    }
    const groups = groupsByCall.get(keyOf(context, info))?.() ?? fixedGroups;
    return andThen(groups, (settled) =>
      fields.some((field) => isHidden(field, settled)) ? null : resolve(source, args, context, info),
    );
  };
}

function guardType(type: Dictionary, records: Dictionary[], { options }: Served, fixedGroups: Groups): void {
  const names = [type, ...type.getInterfaces()].map(({ name }) => name);
  const classes: Callable[] = records.filter(({ name }) => names.includes(name)).map(({ target }) => target);
  const related = records.filter(({ target }) =>
    classes.some((each) => each === target || each.prototype instanceof target),
  );
  const properties: Dictionary[] = related.flatMap((record) => record.properties ?? []);
  for (const field of Object.values<Dictionary>(type.getFields()).filter((each) => !guarded.has(each))) {
    const key = properties.find(({ schemaName }) => schemaName === field.name)?.name ?? field.name;
    const declaredFields = classes.map((each) => fieldIn(declaredSchema(each.prototype), key)).filter(canBeHidden);
    field.resolve = hiding(field.resolve ?? options.fieldResolver ?? readProperty, key, declaredFields, fixedGroups);
    guarded.add(field);
  }
}

/** Makes a `writeOnly` field, and one outside the call's groups, resolve to null in each of an app's schemas. */
export function hideGraphqlFields(modules: ModulesContainer, { groups }: RequestOptions): void {
  const fixedGroups = Array.isArray(groups) ? groups : undefined;
  for (const served of graphqlSchemasOf(modules)) {
    const { schema } = served;
    const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
    const records = outputTypeRecords();
    for (const type of Object.values<Dictionary>(schema.getTypeMap())) {
      const isObjectType = type[Symbol.toStringTag as never] === 'GraphQLObjectType';
      if (isObjectType && !roots.includes(type) && !type.name.startsWith('__')) {
        guardType(type, records, served, fixedGroups);
      }
    }
  }
}
