import type { INestApplicationContext } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import type { Callable } from '../../engine/index';
import { SETTINGS, type Settings } from '../module/options';
import { modelPipesOf, typeOfParameter } from '../requests/loaded-parameters';
import type { RequestOptions } from '../routes/call';
import { SWAGGER } from '../routes/metadata-keys';
import { type Route, routesOf } from '../routes/routes';
import { declared, inherited, isOurs, overwrite, schemaOptionsOf } from '../routes/swagger-metadata';
import { Components, type Direction } from './components';
import { describeParameters, type ModelledParameter, modelledParametersOf } from './parameters';
import { typesSwaggerReaches, writtenReferences } from './reached-types';
import { describeResponses, responsesOf, withRefusal } from './responses';

const isShown = ({ transport, controller, handler }: Route): boolean =>
  transport === 'http' &&
  !inherited(SWAGGER.excludedController, controller)?.[0] &&
  !Reflect.getMetadata(SWAGGER.excludedEndpoint, handler)?.disable;

/** Whether a route can answer with the module's own 400. */
function mayRefuse(route: Route, options: RequestOptions): boolean {
  const checked = route.parameters.filter((parameter) => {
    const type = typeOfParameter(route, parameter);
    const takesAnyText = type === String && (parameter.source === 'param' || parameter.source === 'headers');
    return type && !takesAnyText;
  });
  const pipes = checked.flatMap((parameter) => modelPipesOf(route, parameter));
  return checked.length > 0 && ![options, ...pipes.map((pipe) => pipe.options)].some((each) => each?.exceptionFactory);
}

function writeMediaType({ controller, handler }: Route, modelled: ModelledParameter[], components: Components): void {
  const isStated = declared(SWAGGER.consumes, handler) ?? inherited(SWAGGER.consumes, controller);
  const body = modelled.find(({ source }) => source === 'body');
  if (!isStated && body && components.holdsFile(body.type, body.groups)) {
    overwrite(SWAGGER.consumes, ['multipart/form-data'], handler);
  }
}

function writeRoute(route: Route, components: Components, moduleOptions: RequestOptions | undefined): void {
  const { controller, handler } = route;
  const modelled = modelledParametersOf(route, !!moduleOptions);
  const parameters = describeParameters(route, modelled, components);
  overwrite(SWAGGER.parameters, parameters.length ? parameters : undefined, handler);
  writeMediaType(route, modelled, components);

  const own = responsesOf(route, components);
  const responses = moduleOptions && mayRefuse(route, moduleOptions) ? withRefusal(own, route, components) : own;
  overwrite(SWAGGER.responses, Object.keys(responses).length ? responses : undefined, handler);
  const shared = inherited(SWAGGER.responses, controller);
  if (shared) {
    overwrite(SWAGGER.responses, describeResponses(shared, components), controller);
  }
}

function addModels(types: Record<Direction, Callable[]>, components: Components): void {
  for (const io of ['input', 'output'] as const) {
    types[io].filter(isOurs).forEach((type) => components.schemaOf(type, io));
  }
}

/** Writes what Swagger reads of these routes. `moduleOptions` are there if the app has the module. */
export function documentRoutes(all: Route[], moduleOptions?: RequestOptions): void {
  const routes = all.filter(isShown);
  const types = routes.map(typesSwaggerReaches);
  const reached = [...new Set(types.flatMap(({ input, output }) => [...input, ...output]))];
  const takenNames = reached.filter((type) => !isOurs(type)).map((type) => schemaOptionsOf(type).name ?? type.name);
  const { naming, unknown, groups } = moduleOptions ?? {};
  const components = new Components(takenNames, { naming, unknown, groups: Array.isArray(groups) ? groups : [] });

  const carriers = routes.map((route, index) =>
    components.reachedBy(() => {
      addModels(types[index], components);
      writeRoute(route, components, moduleOptions);
    }),
  );
  const references = writtenReferences(routes, reached);
  const aliases = components.publish((path) => references.has(path));
  // Listed on the route and not on the models, where Swagger would follow a cycle for ever.
  routes.forEach(({ handler }, index) => {
    const own = carriers[index].length ? [...carriers[index], ...aliases] : [];
    overwrite(SWAGGER.extraModels, [...(declared(SWAGGER.extraModels, handler) ?? []), ...own], handler);
  });
}

/**
 * Gives every model in the app's routes its full OpenAPI schema. Call it before `SwaggerModule.createDocument`.
 * `ModelithModule` does this by itself.
 */
export function documentModels(app: INestApplicationContext): void {
  const modules = app.get(ModulesContainer);
  const providers = [...modules.values()].map((module) => module.providers.get(SETTINGS));
  const settings = providers.find((provider) => provider)?.instance as Settings | undefined;
  documentRoutes(routesOf(modules), settings?.options);
}
