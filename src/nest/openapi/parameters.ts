import { isLeaf, resolveType, type Schema, type Type } from '../../engine';
import type { Dictionary } from '../../support';
import { modelPipesOf, typeOfParameter } from '../requests/loaded-parameters';
import { SWAGGER } from '../routes/metadata-keys';
import { type Parameter, type Source, typeAmong } from '../routes/parameters';
import type { Route } from '../routes/routes';
import { declared, isOurs, statedType } from '../routes/swagger-metadata';
import { Components, type Groups } from './components';
import { hideProperties } from './publish-model';

/** A parameter that modelith loads by a type that Swagger cannot read. */
export interface ModelledParameter extends Parameter {
  type: Type;
  optional: boolean;
  groups: Groups | undefined;
}

const PLACES: Record<Source, string> = { body: 'body', query: 'query', param: 'path', headers: 'header' };

const mayBeMissing = (parameter: Parameter, type: Type): boolean =>
  isLeaf(resolveType(type)) || parameter.pipes.some((pipe) => 'defaultValue' in pipe);

/** A route's parameters that Swagger needs to be told about. Only the module loads headers. */
export function modelledParametersOf(route: Route, hasModule: boolean): ModelledParameter[] {
  return route.parameters.flatMap((parameter) => {
    const { reflected, source, name } = parameter;
    const pipes = modelPipesOf(route, parameter);
    const isLeftToPipe = !pipes.length && parameter.pipes.length > 0 && source !== 'body' && !!name;
    const isReflected = typeof reflected === 'function' && isOurs(reflected) && !isLeftToPipe;
    const ownType = isReflected ? (reflected as Type) : undefined;
    const isKeyOfBody = source === 'body' && !!name;
    const type = typeAmong(pipes) ?? ownType ?? (isKeyOfBody ? typeOfParameter(route, parameter) : undefined);
    if (!type || (source === 'headers' && !hasModule)) {
      return [];
    }
    const { optional = isKeyOfBody && mayBeMissing(parameter, type), groups } = Object.assign(
      {},
      ...pipes.map((pipe) => pipe.options),
    );
    return { ...parameter, type, optional, groups: Array.isArray(groups) ? groups : undefined };
  });
}

// Swagger passes `schema` through untouched only beside a primitive `type`.
const withSchema = (parameter: Dictionary, schema: Dictionary): Dictionary => ({
  ...parameter,
  type: String,
  isArray: false,
  schema,
});

/** Whether a query carries a value as `name[key]=value`. */
function isNested(schema: Schema | undefined): boolean {
  if (schema?.kind === 'model' || schema?.kind === 'record' || schema?.kind === 'map') {
    return true;
  }
  return !!schema && schema.kind !== 'custom' && 'children' in schema && schema.children.some(isNested);
}

function styled(parameter: Dictionary, schema: Schema | undefined): Dictionary {
  return parameter.in === 'query' && isNested(schema)
    ? { style: 'deepObject', explode: true, ...parameter }
    : parameter;
}

/** A parameter with the schema of its type. A class that takes a whole query gives one parameter for each field. */
function describe(parameter: Dictionary, type: Type, components: Components, groups?: Groups): Dictionary[] {
  const root = resolveType(type);
  if (parameter.in === 'body' || parameter.name) {
    return [withSchema(styled(parameter, root), components.schemaOf(type, 'input', groups))];
  }
  if (root.kind !== 'model') {
    // OpenAPI's way to say that the keys of one object are the query.
    return [withSchema({ ...parameter, name: 'query', explode: true }, components.schemaOf(type, 'input', groups))];
  }
  hideProperties(root.type);
  const { properties, required = [] } = components.inlineSchemaOf(root.type, groups);
  const types = components.fieldTypesOf(root.type);
  return Object.entries<Dictionary>(properties).map(([name, schema]) => {
    const isRequired = parameter.in === 'path' || required.includes(name);
    const field = { in: parameter.in, name, required: isRequired, description: schema.description };
    return withSchema(styled(field, types.get(name)), schema);
  });
}

const isSameParameter = (first: Dictionary, second: Dictionary): boolean =>
  first.in === second.in && (first.in === 'body' || first.name === second.name);

// `@ApiBody` fills in String where it is given no type.
const hasOwnSchema = (parameter: Dictionary): boolean =>
  !!(parameter.schema ?? parameter.content ?? parameter.enum) ||
  (!!parameter.type && !(parameter.in === 'body' && parameter.type === String));

/**
 * Single parameters that Swagger would get wrong by itself. Version 11 merges each with the first listed one of its
 * name, wherever that is sent. And a class that a pipe looks up is sent as text.
 */
function singlesToRestate(route: Route, listed: Dictionary[]): Dictionary[] {
  return route.parameters.flatMap(({ source, name, reflected }) => {
    const single = { in: PLACES[source], name, required: true };
    if (!name || source === 'body' || listed.some((other) => isSameParameter(single, other))) {
      return [];
    }
    if (typeof reflected === 'function' && isOurs(reflected)) {
      return withSchema(single, { type: 'string' });
    }
    return listed.some((other) => other.name === name) ? { ...single, type: reflected } : [];
  });
}

/** The one body that parameters such as `@Body('key')` take their parts of. Swagger itself leaves them out. */
function bodyOfKeys(route: Route, keys: ModelledParameter[], components: Components): Dictionary[] {
  if (!keys.length || route.parameters.some(({ source, name }) => source === 'body' && !name)) {
    return [];
  }
  const properties = keys.map(({ name, type, groups }) => [name, components.schemaOf(type, 'input', groups)]);
  const required = keys.filter(({ optional }) => !optional).map(({ name }) => name);
  const schema = { type: 'object', properties: Object.fromEntries(properties), ...(required.length && { required }) };
  return [withSchema({ in: 'body', required: required.length > 0 }, schema)];
}

/** A route's parameters as `@ApiBody`, `@ApiQuery` and `@ApiParam` record them. What the route itself declares wins. */
export function describeParameters(route: Route, modelled: ModelledParameter[], components: Components): Dictionary[] {
  const own = (declared(SWAGGER.parameters, route.handler) ?? []).flatMap((parameter: Dictionary) => {
    const type = statedType(parameter);
    return type ? describe(parameter, type, components) : parameter;
  }) as Dictionary[];
  const keys = modelled.filter(({ source, name }) => source === 'body' && name);
  const wholes = modelled.filter((parameter) => !keys.includes(parameter));
  const loaded = wholes.flatMap(({ source, name, type, optional, groups }) => {
    const parameter = { in: PLACES[source], name, required: source === 'param' || !optional };
    return describe(parameter, type, components, groups);
  });
  const isBodyStated = own.some((stated) => stated.in === 'body' && hasOwnSchema(stated));
  const merged = [...loaded, ...bodyOfKeys(route, isBodyStated ? [] : keys, components)].map((parameter) => {
    const stated = own.find((other) => isSameParameter(parameter, other));
    return stated && hasOwnSchema(stated) ? stated : withSchema({ ...parameter, ...stated }, parameter.schema);
  });
  const listed = [...merged, ...own.filter((stated) => !merged.some((other) => isSameParameter(stated, other)))];
  const all = [...singlesToRestate(route, listed), ...listed];
  const isSingle = ({ in: place, name }: Dictionary): boolean =>
    route.parameters.some((each) => name && each.name === name && PLACES[each.source] === place);
  const isShadowed = (parameter: Dictionary): boolean =>
    isSingle(parameter) && all.some((other) => other !== parameter && other.name === parameter.name);
  return [...all.filter(isShadowed), ...all.filter((parameter) => !isShadowed(parameter))];
}
