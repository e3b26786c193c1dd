import type { INestApplicationContext } from '@nestjs/common';
import type { Callable, Dictionary } from '../engine/index';
import { Components, type Direction } from './components';
import { SWAGGER } from './metadata-keys';
import { parametersOf } from './parameters';
import { publishModel } from './publish-model';
import { describeResponse, type Responses, responsesOf } from './responses';
import { type Route, routesOf } from './routes';
import {
  declared,
  inherited,
  innermost,
  isOurs,
  overwrite,
  propertyRecords,
  schemaOptionsOf,
} from './swagger-metadata';

/** The types that a route names, and those inside its classes that are not models. Swagger follows them all. */
function typesReached(types: unknown[]): Callable[] {
  const reached = new Set(types.map(innermost));
  for (const type of reached) {
    if (!type?.prototype || isOurs(type)) {
      continue;
    }
    const inside = [...propertyRecords(type).values()].map((record) => record.type);
    for (const each of [...inside, ...(inherited(SWAGGER.extraModels, type) ?? [])]) {
      reached.add(innermost(each));
    }
  }
  return [...reached].filter((type) => !!type);
}

/** What Swagger comes to by itself from a route: the types that it reads and those that it writes. */
function typesOf(route: Route): Record<Direction, Callable[]> {
  const { controller, handler } = route;
  const extras = [
    inherited(SWAGGER.extraModels, controller) ?? [],
    declared(SWAGGER.extraModels, handler) ?? [],
  ].flat();
  const parameters: Dictionary[] = [...route.arguments, ...(declared(SWAGGER.parameters, handler) ?? [])];
  const responses: Dictionary[] = [inherited(SWAGGER.responses, controller), responsesOf(route)].flatMap((some) =>
    Object.values(some ?? {}),
  );
  // A model that a route names itself gets a schema in place of its type, which Swagger then does not see.
  const foreign = (entries: Dictionary[]): unknown[] =>
    entries.map(({ type }) => innermost(type)).filter((type) => type && !isOurs(type));
  return {
    input: typesReached([...extras, ...foreign(parameters)]),
    output: typesReached([...extras, ...foreign(responses)]),
  };
}

function writeResponses(responses: Responses | undefined, target: object, components: Components): void {
  if (!responses) {
    return;
  }
  const entries = Object.entries(responses).map(([code, response]) => [code, describeResponse(response, components)]);
  overwrite(SWAGGER.responses, Object.fromEntries(entries), target);
}

function documentRoute(route: Route, types: Record<Direction, Callable[]>, components: Components): void {
  const { controller, handler } = route;
  const models = components.reachedBy(() => {
    for (const io of ['input', 'output'] as const) {
      for (const type of types[io].filter(isOurs)) {
        components.schemaOf(type, io);
      }
    }
    const parameters = parametersOf(route, components);
    if (parameters.length) {
      overwrite(SWAGGER.parameters, parameters, handler);
    }
    writeResponses(responsesOf(route), handler, components);
    writeResponses(inherited(SWAGGER.responses, controller), controller, components);
  });
  // Listed on the route and not on the models, where Swagger would follow a cycle for ever.
  overwrite(SWAGGER.extraModels, [...(declared(SWAGGER.extraModels, handler) ?? []), ...models], handler);
}

/** Gives every model in the app's routes its full OpenAPI schema. Call it before `SwaggerModule.createDocument`. */
export function documentModels(app: INestApplicationContext): void {
  const routes = routesOf(app).map((route) => ({ route, types: typesOf(route) }));
  const others = routes.flatMap(({ types }) => [...types.input, ...types.output]).filter((type) => !isOurs(type));
  const components = new Components(others.map((type) => schemaOptionsOf(type).name ?? type.name));
  for (const { route, types } of routes) {
    documentRoute(route, types, components);
  }
  for (const { type, name, schema } of components.all()) {
    publishModel(type, name, schema);
  }
}
