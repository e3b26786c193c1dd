import { type Dictionary, resolveType, type Type } from '../engine/index';
import type { Components } from './components';
import { SWAGGER } from './metadata-keys';
import { hideProperties } from './publish-model';
import type { Route } from './routes';
import { declared, statedType } from './swagger-metadata';

// Swagger passes `schema` through untouched only beside a primitive `type`.
const withSchema = (parameter: Dictionary, schema: Dictionary): Dictionary => ({
  ...parameter,
  type: String,
  isArray: false,
  schema,
});

/** A parameter with the schema of its type. A class that takes a whole query gives one parameter for each field. */
function describe(parameter: Dictionary, type: Type, components: Components): Dictionary[] {
  if (parameter.in === 'body' || parameter.name) {
    return [withSchema(parameter, components.schemaOf(type, 'input'))];
  }
  const root = resolveType(type);
  if (root.kind !== 'model') {
    // OpenAPI's way to say that the keys of one object are the query.
    return [withSchema({ ...parameter, name: 'query', explode: true }, components.schemaOf(type, 'input'))];
  }
  hideProperties(root.type);
  const { properties, required = [] } = components.inlineSchemaOf(root.type);
  return Object.entries<Dictionary>(properties).map(([name, schema]) => {
    const isRequired = parameter.in === 'path' || required.includes(name);
    return withSchema({ in: parameter.in, name, required: isRequired, description: schema.description }, schema);
  });
}

const isSameParameter = (first: Dictionary, second: Dictionary): boolean =>
  first.in === second.in && (first.in === 'body' || first.name === second.name);

// `@ApiBody` fills in String where it is given no type.
const hasOwnSchema = (parameter: Dictionary): boolean =>
  !!(parameter.schema ?? parameter.content ?? parameter.enum) ||
  (!!parameter.type && !(parameter.in === 'body' && parameter.type === String));

/** A route's parameters as `@ApiBody`, `@ApiQuery` and `@ApiParam` record them. What the route itself declares wins. */
export function parametersOf(route: Route, components: Components): Dictionary[] {
  const own = (declared(SWAGGER.parameters, route.handler) ?? []).flatMap((parameter: Dictionary) => {
    const type = statedType(parameter);
    return type ? describe(parameter, type, components) : parameter;
  }) as Dictionary[];
  const loaded = route.arguments
    // Swagger has no place for `@Body('key')`.
    .filter((argument) => argument.isModelled && !(argument.in === 'body' && argument.name))
    .flatMap(({ in: source, name, type }) => describe({ in: source, name, required: true }, type!, components));

  const merged = loaded.map((parameter) => {
    const stated = own.find((other) => isSameParameter(parameter, other));
    return stated && hasOwnSchema(stated) ? stated : withSchema({ ...parameter, ...stated }, parameter.schema);
  });
  return [...merged, ...own.filter((stated) => !merged.some((other) => isSameParameter(stated, other)))];
}
