// What is probably a mistake and may be meant. The app starts, with a warning.
import { RequestMethod } from '@nestjs/common';
import { type Callable, describeType, type Dictionary, lineageOf, modelOf, type Type } from '../../engine/index';
import { checkingPipesOf, modelPipesOf, typeOfParameter } from '../requests/loaded-parameters';
import { hasClassValidatorRules, isForeignClass, isModelClass, modelFieldsOf } from '../requests/reflected-types';
import { declaredResponseOf, documentedSuccessesOf, responseGroupsOf } from '../responses/declared-response';
import { NEST } from '../routes/metadata-keys';
import type { Parameter } from '../routes/parameters';
import { enhancersOf, type Route } from '../routes/routes';
import { innermost } from '../routes/swagger-metadata';
import type { Settings } from './options';

/** Why a model's rules may not all run on a parameter, and the fix. */
export function doubtAboutParameter(
  route: Route,
  parameter: Parameter,
  hasValidationPipe: boolean,
): string | undefined {
  const { reflected, name } = parameter;
  const [nested] = isForeignClass(reflected) ? modelFieldsOf(reflected) : [];
  if (nested) {
    const { name: outer } = reflected as Callable;
    return `is ${outer}, whose field ${nested} is a model that class-validator cannot check. Declare ${outer} with modelith`;
  }
  if (!isModelClass(reflected)) {
    return undefined;
  }
  // A pipe on one key looks an object up. One on a whole body more likely only tidies it.
  const isLeftToPipe = checkingPipesOf(parameter).length > 0 && !modelPipesOf(route, parameter).length;
  if (isLeftToPipe && !name) {
    return `is ${reflected.name}, but is left to its own pipe. To check it too, add new ModelPipe() after that`;
  }
  const isHalfMoved = !!typeOfParameter(route, parameter) && hasClassValidatorRules(reflected);
  if (isHalfMoved && !hasValidationPipe) {
    return `is ${reflected.name}, a model, whose class-validator rules nothing runs. Declare them with modelith`;
  }
  return undefined;
}

/** The classes that a route documents as its result, and that nothing trims it to. */
function untrimmedResponsesOf(route: Route): string[] {
  const types = [...documentedSuccessesOf(route).values()].map((response) => innermost(response.type));
  return types.filter(isForeignClass).map((type) => {
    const fix = 'Declare its fields, or derive it with pickOf or omitOf';
    return `${route.title}: is documented as ${type.name}, which is no model, so all that it returns is sent. ${fix}.`;
  });
}

/** Whether an interceptor, or its class, is Nest's cache with its own choice of key. That package is optional. */
function cachesByUrl(interceptor: Dictionary): boolean {
  const lineage = lineageOf(interceptor.prototype ?? interceptor);
  const choosers = lineage.filter((link) => Object.hasOwn(link, 'trackBy'));
  return choosers.length === 1 && choosers[0].constructor.name === 'CacheInterceptor';
}

function hasGroupedField(type: Type): boolean {
  const { models } = describeType(type, { target: 'openapi-3.0', io: 'output', refTo: () => '' });
  return [...models.keys()].flatMap((model) => modelOf(model).shape().fields).some((field) => field.groups);
}

function sharesGroupsThroughCache(route: Route, { options }: Settings, globalInterceptors: Dictionary[]): boolean {
  const isGet = Reflect.getMetadata(NEST.method, route.handler) === RequestMethod.GET;
  const isCached = isGet && [...globalInterceptors, ...enhancersOf(route, NEST.interceptors)].some(cachesByUrl);
  if (!isCached || typeof (responseGroupsOf(route) ?? options.groups) !== 'function') {
    return false;
  }
  const { type } = declaredResponseOf(route);
  return !type || hasGroupedField(type);
}

/** The ways in which an HTTP route may send more than it is meant to. */
export function doubtsAboutResponse(route: Route, settings: Settings, globalInterceptors: Dictionary[]): string[] {
  if (route.transport !== 'http') {
    return [];
  }
  const isTrimmed = !!declaredResponseOf(route).type || !!settings.fallback.interceptor;
  const doubts = isTrimmed || settings.unchecked === 'allow' ? [] : untrimmedResponsesOf(route);
  if (sharesGroupsThroughCache(route, settings, globalInterceptors)) {
    const fix = "Override the cache's trackBy, or give @Returns a list of groups";
    doubts.push(`${route.title}: is cached by URL, so one request may get the fields of another's groups. ${fix}.`);
  }
  return doubts;
}
