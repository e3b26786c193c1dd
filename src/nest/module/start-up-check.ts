import { ValidationPipe } from '@nestjs/common';
import { type Dictionary, mistakesIn, type Type } from '../../engine/index';
import { checkingPipesOf, graphqlTypeOf, typeOfParameter } from '../requests/loaded-parameters';
import {
  hasClassValidatorRules,
  isForeignClass,
  isModelClass,
  nestMappingOf,
  whyUnchecked,
} from '../requests/reflected-types';
import { declaredResponseOf, documentedSuccessesOf, documentedType } from '../responses/declared-response';
import { NEST, type Transport } from '../routes/metadata-keys';
import { isModelEnhancer, type Parameter, type Source, typeAmong } from '../routes/parameters';
import { enhancersOf, type Route } from '../routes/routes';
import { doubtAboutParameter } from './doubts';
import type { Settings } from './options';

/** What the check found, as lines that each name a route. */
export interface Report {
  errors: string[];
  warnings: string[];
}

const HTTP_DECORATORS: Record<Source, string> = { body: 'Body', query: 'Query', param: 'Param', headers: 'Headers' };
const DECORATORS: Partial<Record<Transport, string>> = { rpc: 'Payload', ws: 'MessageBody', graphql: 'Args' };

const WAYS_OUT =
  "To take a parameter as it comes, give it new ModelPipe({ type: asAny() }). For all of them, pass unchecked: 'warn' or 'allow'.";

function titleOf(route: Route, { source, name }: Parameter): string {
  const decorator = DECORATORS[route.transport] ?? HTTP_DECORATORS[source];
  return `${route.title}: @${decorator}(${name ? `'${name}'` : ''})`;
}

function typesOf(route: Route): Type[] {
  const types = route.parameters.map((parameter) => typeOfParameter(route, parameter));
  if (route.transport !== 'graphql') {
    types.push(declaredResponseOf(route).type, ...[...documentedSuccessesOf(route).values()].map(documentedType));
  }
  return types.filter((type) => type !== undefined);
}

/** What `verifyModels` finds in the types of the routes. Each mistake names the first route that meets it. */
export function mistakesOf(routes: Route[]): string[] {
  const types = new Map(routes.map((route) => [route, typesOf(route)]));
  if (!mistakesIn([...types.values()].flat()).length) {
    return [];
  }
  const lines = new Map<string, string>();
  for (const [route, own] of types) {
    for (const mistake of mistakesIn(own).filter((each) => !lines.has(each))) {
      lines.set(mistake, `${route.title}: ${mistake}`);
    }
  }
  return [...lines.values()];
}

/** The ValidationPipes among some pipes. One that is named as a class is looked up in the route's module. */
function validationPipesIn(pipes: Dictionary[], { hosts }: Route): Dictionary[] {
  const instances = pipes.map((pipe) => hosts[0].injectables.get(pipe as never)?.instance ?? pipe);
  return instances.filter((pipe) => pipe instanceof ValidationPipe);
}

function reachingValidationPipes(route: Route, parameter: Parameter, globalPipes: Dictionary[]): Dictionary[] {
  const pipes = [...globalPipes, ...enhancersOf(route, NEST.pipes), ...parameter.pipes];
  return parameter.source === 'headers' ? [] : validationPipesIn(pipes, route);
}

/** GraphQL checks the shape of each argument. What it cannot see are the rules of a class that reflection lost. */
function whyUncheckedInGraphql(route: Route, parameter: Parameter): string | undefined {
  const { reflected } = parameter;
  const isUnseenList = reflected === Array && !graphqlTypeOf(route, parameter);
  const hasOtherRules = isForeignClass(reflected) && hasClassValidatorRules(reflected);
  return isUnseenList || hasOtherRules || nestMappingOf(reflected) ? whyUnchecked(reflected) : undefined;
}

function reasonOf(route: Route, parameter: Parameter, hasValidator: boolean): string | undefined {
  const { reflected, source } = parameter;
  const own = checkingPipesOf(parameter).filter((pipe) => !isModelEnhancer(pipe));
  const hasModelPipe = parameter.pipes.some(isModelEnhancer);
  const hasOnlyValidationPipes = own.length > 0 && validationPipesIn(own, route).length === own.length;
  if (isModelClass(reflected) && hasOnlyValidationPipes && !hasModelPipe) {
    return `is ${reflected.name}, a model, which its ValidationPipe cannot check. Remove that pipe`;
  }
  const hasStatedType = !!typeAmong([...enhancersOf(route, NEST.pipes), ...parameter.pipes]);
  const isValidated = hasValidator && isForeignClass(reflected) && hasClassValidatorRules(reflected);
  if (source === 'headers' || hasStatedType || own.length > 0 || isValidated) {
    return undefined;
  }
  if (route.transport === 'graphql') {
    return whyUncheckedInGraphql(route, parameter);
  }
  if (reflected === Object && parameter.name && source !== 'body') {
    const fix = 'Annotate it, as in "page: number = 1" or "text?: string", or give it new ModelPipe({ type })';
    return `is reflected as Object, as a union or a parameter with no annotation is. ${fix}`;
  }
  return typeOfParameter(route, parameter) && !nestMappingOf(reflected) ? undefined : whyUnchecked(reflected);
}

function conflictOf(route: Route, parameter: Parameter, validationPipes: Dictionary[]): string | undefined {
  const { reflected, source, name } = parameter;
  const type = typeOfParameter(route, parameter);
  if (isModelClass(reflected) && type && validationPipes.some((pipe) => pipe.validatorOptions?.whitelist)) {
    const fix = 'Pass that pipe as forRoot({ fallback: { pipe } }), and bind it nowhere else';
    return `is ${reflected.name}, which a ValidationPipe with whitelist would empty. ${fix}`;
  }
  if (source === 'param' && name && isModelClass(reflected) && !parameter.pipes.length) {
    return `is ${reflected.name}, which one segment of a path cannot fill. Give it a pipe that looks it up`;
  }
  return undefined;
}

/** Whether an unchecked parameter is only worth a warning. */
function isTolerated({ transport }: Route, { pipes, reflected }: Parameter): boolean {
  const hasDefaultValue = pipes.length > 0 && !pipes.some(isModelEnhancer);
  // Beyond HTTP, a payload with no class is usual: a GraphQL schema checks it, or the app's own service sent it.
  return transport !== 'http' || (hasDefaultValue && (reflected === Object || reflected === Array));
}

/** Nest would call a method that the constructor has bound, and so pass by the module. */
function isReplacedOnInstance({ transport, hosts, controller, key }: Route): boolean {
  const instance = hosts[0].controllers.get(controller as never)?.instance as Dictionary | undefined;
  return transport === 'http' && !!instance && Object.hasOwn(instance, key) && /^bound /.test(instance[key]?.name);
}

/** Finds the parameters that would reach their handlers unchecked, and the pipes that would spoil a model. */
export function checkRoutes(routes: Route[], settings: Settings, globalPipes: Dictionary[]): Report {
  const conflicts: string[] = [];
  const unchecked: string[] = [];
  const doubtful: string[] = [];
  for (const route of routes) {
    if (isReplacedOnInstance(route)) {
      conflicts.push(
        `${route.title}: is bound in the constructor, so the module cannot see its calls. Remove the bind`,
      );
    }
    for (const parameter of route.parameters) {
      const validationPipes = reachingValidationPipes(route, parameter, globalPipes);
      const conflict = conflictOf(route, parameter, validationPipes);
      const reason = reasonOf(route, parameter, !!settings.fallback.pipe || validationPipes.length > 0);
      const doubt = doubtAboutParameter(route, parameter, validationPipes.length > 0);
      const title = titleOf(route, parameter);
      if (conflict) {
        conflicts.push(`${title} ${conflict}.`);
      } else if (reason) {
        (isTolerated(route, parameter) ? doubtful : unchecked).push(`${title} ${reason}.`);
      } else if (doubt) {
        doubtful.push(`${title} ${doubt}.`);
      }
    }
  }
  if (settings.unchecked === 'allow') {
    return { errors: conflicts, warnings: [] };
  }
  if (settings.unchecked === 'warn' || !unchecked.length) {
    return { errors: conflicts, warnings: [...unchecked, ...doubtful] };
  }
  return { errors: [...conflicts, ...unchecked, WAYS_OUT], warnings: doubtful };
}
