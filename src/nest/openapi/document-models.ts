import type { INestApplicationContext } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { assertKnownOptions } from '../../engine';
import type { Callable, Dictionary } from '../../support';
import { type DocumentOptions, documentOptionsOf, SETTINGS, type Settings } from '../module/options';
import { modelPipesOf, typeOfParameter } from '../requests/loaded-parameters';
import type { RequestOptions } from '../routes/call';
import { SWAGGER } from '../routes/metadata-keys';
import { assertNestVersion } from '../routes/nest-version';
import { type Route, routesOf } from '../routes/routes';
import { declared, inherited, isOurs, overwrite, schemaOptionsOf } from '../routes/swagger-metadata';
import { Components, type Direction } from './components';
import { describeParameters, type ModelledParameter, modelledParametersOf } from './parameters';
import { typesSwaggerReaches, writtenReferences } from './reached-types';
import { describeResponses, responsesOf, withRefusal } from './responses';

/** What Swagger is to read of a route. */
interface Described {
  route: Route;
  onMethod: Dictionary;
  /** The responses of its controller. */
  sharedResponses: Dictionary | undefined;
}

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

function mediaTypesOf({ controller, handler }: Route, modelled: ModelledParameter[], components: Components): unknown {
  const own = declared(SWAGGER.consumes, handler);
  const isStated = own ?? inherited(SWAGGER.consumes, controller);
  const holdsFile = modelled.some(
    ({ source, type, groups }) => source === 'body' && components.holdsFile(type, groups),
  );
  return !isStated && holdsFile ? ['multipart/form-data'] : own;
}

/** What Swagger is to find on a route's method, by key. */
function metadataOf(route: Route, components: Components, moduleOptions: RequestOptions | undefined): Dictionary {
  const modelled = modelledParametersOf(route, !!moduleOptions);
  const parameters = describeParameters(route, modelled, components);
  const own = responsesOf(route, components);
  const responses = moduleOptions && mayRefuse(route, moduleOptions) ? withRefusal(own, route, components) : own;
  return {
    [SWAGGER.parameters]: parameters.length ? parameters : undefined,
    [SWAGGER.consumes]: mediaTypesOf(route, modelled, components),
    [SWAGGER.responses]: Object.keys(responses).length ? responses : undefined,
  };
}

function addModels(types: Record<Direction, Callable[]>, components: Components): void {
  for (const io of ['input', 'output'] as const) {
    types[io].filter(isOurs).forEach((type) => components.schemaOf(type, io));
  }
}

function describeRoutes(routes: Route[], components: Components, moduleOptions?: RequestOptions): Described[] {
  return routes.map((route) => {
    const { controller, handler } = route;
    const described: Described = { route, onMethod: {}, sharedResponses: undefined };
    const carriers = components.reachedBy(() => {
      addModels(typesSwaggerReaches(route), components);
      described.onMethod = metadataOf(route, components, moduleOptions);
      const shared = inherited(SWAGGER.responses, controller);
      described.sharedResponses = shared && describeResponses(shared, components);
    });
    // Listed on the route and not on the models, where Swagger would follow a cycle for ever.
    described.onMethod[SWAGGER.extraModels] = [...(declared(SWAGGER.extraModels, handler) ?? []), ...carriers];
    return described;
  });
}

/** Describes an app's routes, and gives Swagger its models. `moduleOptions` are there if the app has the module. */
function describeApp(
  modules: ModulesContainer,
  document: DocumentOptions,
  moduleOptions?: RequestOptions,
): Described[] {
  const routes = routesOf(modules).filter(isShown);
  const reached = [...new Set(routes.map(typesSwaggerReaches).flatMap(({ input, output }) => [...input, ...output]))];
  const takenNames = reached.filter((type) => !isOurs(type)).map((type) => schemaOptionsOf(type).name ?? type.name);
  const { naming, unknown, groups } = moduleOptions ?? {};
  const optionalGroups = Array.isArray(groups) ? [] : (document.documentedGroups ?? []);
  const options = { naming, unknown, groups: Array.isArray(groups) ? groups : optionalGroups };

  let components = new Components(takenNames, options, optionalGroups);
  let described = describeRoutes(routes, components, moduleOptions);
  if (document.splitSchemas) {
    // A schema's name depends on whether its class goes both ways, which only a first pass can tell.
    components = new Components(takenNames, options, optionalGroups, components.usedBothWays());
    described = describeRoutes(routes, components, moduleOptions);
  }
  const references = writtenReferences(routes, reached);
  const aliases = components.publish((path) => references.has(path));
  for (const { onMethod } of described.filter((each) => each.onMethod[SWAGGER.extraModels].length)) {
    onMethod[SWAGGER.extraModels].push(...aliases);
  }
  return described;
}

function writeController(controller: Callable, described: Described[]): void {
  for (const { route, onMethod, sharedResponses } of described.filter((each) => each.route.controller === controller)) {
    Object.entries(onMethod).forEach(([key, value]) => overwrite(key, value, route.handler));
    if (sharedResponses) {
      overwrite(SWAGGER.responses, sharedResponses, controller);
    }
  }
}

/** The app whose schemas the model classes carry now. Apps in one process may share classes. */
let published: WeakRef<object> | undefined;

/**
 * Before Swagger reads a controller, it asks whether that is excluded, and the answer is where the metadata is written.
 * So an app with no document builds no schema, and controllers that inherit one method each get their own.
 */
export function documentWhenAsked(
  modules: ModulesContainer,
  document: DocumentOptions,
  moduleOptions?: RequestOptions,
): void {
  const app = { described: [] as Described[] };
  const controllers = [...modules.values()].flatMap((host) => [...host.controllers.values()]);
  for (const controller of controllers.map(({ metatype }) => metatype as Callable)) {
    const isExcluded = (): unknown => {
      if (published?.deref() !== app) {
        app.described = describeApp(modules, document, moduleOptions);
        published = new WeakRef(app);
      }
      writeController(controller, app.described);
      return inherited(SWAGGER.excludedController, controller)?.[0];
    };
    overwrite(SWAGGER.excludedController, Object.defineProperty([], 0, { get: isExcluded }), controller);
  }
}

/**
 * Gives every model in the app's routes its full OpenAPI schema. Call it before `SwaggerModule.createDocument`.
 * `ModelithModule` does this by itself.
 */
export function documentModels(app: INestApplicationContext, options?: DocumentOptions): void {
  assertNestVersion();
  assertKnownOptions('documentModels', options, ['splitSchemas', 'documentedGroups']);
  const modules = app.get(ModulesContainer);
  const providers = [...modules.values()].map((module) => module.providers.get(SETTINGS));
  const settings = providers.find((provider) => provider)?.instance as Settings | undefined;
  documentWhenAsked(modules, documentOptionsOf({ ...settings?.document, ...options }), settings?.options);
}
