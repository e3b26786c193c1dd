// What is probably a mistake and may be meant. The app starts, with a warning.
import { RequestMethod } from '@nestjs/common';
import { resolveType, type Type } from '../../engine';
import { type Callable, type Dictionary, lineageOf } from '../../support';
import type { Settings } from '../module/options';
import { checkingPipesOf, modelPipesOf, typeOfParameter } from '../requests/loaded-parameters';
import {
  hasClassValidatorRules,
  isBridged,
  isForeignClass,
  isModelClass,
  modelFieldsOf,
} from '../requests/reflected-types';
import {
  declaredResponseOf,
  documentedSuccessesOf,
  responseGroupsOf,
  serializerOptionsOf,
} from '../responses/declared-response';
import { NEST } from '../routes/metadata-keys';
import type { Parameter } from '../routes/parameters';
import { schemasReachedFrom } from '../routes/reached-schemas';
import { enhancersOf, isKindOf, type Route } from '../routes/routes';
import { innermost } from '../routes/swagger-metadata';
import { isClassSerializer } from './undeclared';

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
  const isValidated = isBridged(reflected) && hasValidationPipe;
  if (isLeftToPipe && !name && !isValidated) {
    return `is ${reflected.name}, but is left to its own pipe. To check it too, add new ModelPipe() after that`;
  }
  const hasOtherRules = !isBridged(reflected) && hasClassValidatorRules(reflected);
  const isHalfMoved = !!typeOfParameter(route, parameter) && hasOtherRules;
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

const isGet = ({ handler }: Route): boolean => Reflect.getMetadata(NEST.method, handler) === RequestMethod.GET;

/** Whether an interceptor, or its class, is Nest's cache with its own choice of key. That package is optional. */
function cachesByUrl(interceptor: Dictionary): boolean {
  const lineage = lineageOf(interceptor.prototype ?? interceptor);
  const choosers = lineage.filter((link) => Object.hasOwn(link, 'trackBy'));
  return choosers.length === 1 && choosers[0].constructor.name === 'CacheInterceptor';
}

const hasGroupedField = (type: Type): boolean =>
  schemasReachedFrom(resolveType(type)).some(
    (schema) => schema.kind === 'model' && schema.shape().fields.some((field) => field.groups),
  );

/** A store such as Redis gives back plain data, in which class-transformer no longer finds what to exclude. */
function cachesBeforeSerializing(route: Route, { fallback }: Settings, globalInterceptors: Dictionary[]): boolean {
  const interceptors = [...globalInterceptors, ...enhancersOf(route, NEST.interceptors)];
  const serializerAt = interceptors.findIndex(isClassSerializer);
  const isCached =
    isGet(route) && interceptors.slice(serializerAt + 1).some((each) => isKindOf(each, 'CacheInterceptor'));
  if (serializerAt < 0 || !isCached || fallback.interceptor) {
    return false;
  }
  return !declaredResponseOf(route).type && !serializerOptionsOf(route).type;
}

function sharesGroupsThroughCache(route: Route, { options }: Settings, globalInterceptors: Dictionary[]): boolean {
  const isCached = isGet(route) && [...globalInterceptors, ...enhancersOf(route, NEST.interceptors)].some(cachesByUrl);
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
  if (cachesBeforeSerializing(route, settings, globalInterceptors)) {
    const fix = 'Pass the serializer as forRoot({ fallback: { interceptor } }), which runs before the cache';
    doubts.push(
      `${route.title}: is cached before it is serialized, so a cached reply has its @Exclude fields. ${fix}.`,
    );
  }
  return doubts;
}
