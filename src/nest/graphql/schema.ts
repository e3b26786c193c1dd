// What the module needs of @nestjs/graphql, which is optional and so is not imported.
import type { ModulesContainer } from '@nestjs/core';
import type { Callable, Dictionary } from '../../support';

/** A GraphQL schema, with the options of the module that made it. */
export interface Served {
  schema: Dictionary;
  options: Dictionary;
}

/** The package keeps what its decorators record here, so that all its copies share it. */
const storage = (): Dictionary | undefined => (globalThis as Dictionary).GqlTypeMetadataStorage;

function schemaIn(schemaHost: Dictionary): Dictionary | undefined {
  try {
    return schemaHost.schema;
  } catch {
    // It throws until the schema is made.
    return undefined;
  }
}

/** The schemas that an app has made so far. */
export function graphqlSchemasOf(modules: ModulesContainer): Served[] {
  return [...modules.values()].flatMap(({ providers }) => {
    const options = providers.get('GqlModuleOptions')?.instance as Dictionary | undefined;
    const schemaHost = options && [...providers.values()].find(({ name }) => name === 'GraphQLSchemaHost');
    const schema = schemaHost && schemaIn(schemaHost.instance as Dictionary);
    return schema ? { schema, options } : [];
  });
}

/** Whether GraphQL has taken its resolvers from the app already. */
export const hasGraphqlSchema = (modules: ModulesContainer): boolean => graphqlSchemasOf(modules).length > 0;

/** What `@ObjectType` and `@InterfaceType` have recorded: each has a `name`, a `target` and `properties`. */
export const outputTypeRecords = (): Dictionary[] => [
  ...(storage()?.getObjectTypesMetadata() ?? []),
  ...(storage()?.getInterfacesMetadata() ?? []),
];

/** Every class that is a GraphQL type. */
export function graphqlClasses(): Callable[] {
  const inputs = [...(storage()?.getInputTypesMetadata() ?? []), ...(storage()?.getArgumentsMetadata() ?? [])];
  return [...inputs, ...outputTypeRecords()].map(({ target }) => target);
}
