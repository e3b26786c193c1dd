import { ValidationPipe } from '@nestjs/common';
import type { Callable, Dictionary } from '../../support';
import type { Settings } from '../module/options';
import { checkingPipesOf, graphqlTypeOf, typeOfParameter, untypedPipeOfCustom } from '../requests/loaded-parameters';
import {
  hasClassValidatorRules,
  isBridged,
  isForeignClass,
  isModelClass,
  loadableType,
  needsFallback,
  nestMappingOf,
  REPLACEMENTS,
  whyUnchecked,
} from '../requests/reflected-types';
import { NEST, type Transport } from '../routes/metadata-keys';
import { hasSchema, isModelEnhancer, isParameter, type Parameter, type Slot, typeAmong } from '../routes/parameters';
import { enhancersOf, isKindOf, type Route } from '../routes/routes';
import { doubtAboutParameter } from './doubts';
import { doubtAboutCustom, doubtAboutOwnPipes } from './own-pipes';

/** What the check found, as lines that each name a route. */
export interface Report {
  errors: string[];
  warnings: string[];
}

const HTTP_DECORATORS: Record<string, string> = { body: 'Body', query: 'Query', param: 'Param', headers: 'Headers' };
const DECORATORS: Partial<Record<Transport, string>> = { rpc: 'Payload', ws: 'MessageBody', graphql: 'Args' };

const WAYS_OUT =
  "To take a parameter as it comes, give it new ModelPipe({ type: asAny() }). For all of them, pass unchecked: 'warn' or 'allow'. The lint rule modelith/declare-parameter finds the types that reflection loses.";

function titleOf(route: Route, { source, name, index }: Slot): string {
  if (!source || source === 'custom') {
    return `${route.title}: parameter ${index + 1}`;
  }
  const decorator = DECORATORS[route.transport] ?? HTTP_DECORATORS[source];
  return `${route.title}: @${decorator}(${name ? `'${name}'` : ''})`;
}

/** The ValidationPipes among some pipes. One that is named as a class is looked up in the route's module. */
function validationPipesIn(pipes: Dictionary[], { hosts }: Route): Dictionary[] {
  const instances = pipes.map((pipe) => hosts[0].injectables.get(pipe as never)?.instance ?? pipe);
  return instances.filter((pipe) => pipe instanceof ValidationPipe);
}

/** The ValidationPipes that Nest runs on a parameter. */
export function reachingValidationPipes(route: Route, parameter: Parameter, globalPipes: Dictionary[]): Dictionary[] {
  const pipes = [...globalPipes, ...enhancersOf(route, NEST.pipes), ...parameter.pipes];
  return parameter.source === 'headers' ? [] : validationPipesIn(pipes, route);
}

/** GraphQL checks the shape of each argument. What it cannot see are the rules of a class that reflection lost. */
function whyUncheckedInGraphql(route: Route, parameter: Parameter): string | undefined {
  const { reflected } = parameter;
  const isUnseenList = reflected === Array && !graphqlTypeOf(route, parameter);
  const hasOtherRules = isForeignClass(reflected) && hasClassValidatorRules(reflected);
  const mapping = nestMappingOf(reflected);
  if (mapping) {
    const fix = `Keep it for the GraphQL schema, and add new ModelPipe({ type: ${REPLACEMENTS[mapping]}(...) })`;
    return `is ${(reflected as Callable).name}, built on Nest's ${mapping}Type, which drops what modelith declares. ${fix}`;
  }
  return isUnseenList || hasOtherRules ? whyUnchecked(reflected) : undefined;
}

function reasonOf(route: Route, parameter: Parameter, hasValidator: boolean): string | undefined {
  const { reflected, source } = parameter;
  const own = checkingPipesOf(parameter).filter((pipe) => !isModelEnhancer(pipe));
  const hasModelPipe = parameter.pipes.some(isModelEnhancer);
  const hasOnlyValidationPipes = own.length > 0 && validationPipesIn(own, route).length === own.length;
  if (isModelClass(reflected) && !isBridged(reflected) && hasOnlyValidationPipes && !hasModelPipe) {
    return `is ${reflected.name}, a model, which its ValidationPipe cannot check. Remove that pipe`;
  }
  const hasStatedType = !!typeAmong([...enhancersOf(route, NEST.pipes), ...parameter.pipes]);
  const isValidated = hasValidator && isForeignClass(reflected) && hasClassValidatorRules(reflected);
  if (source === 'headers' || hasStatedType || own.length > 0 || isValidated) {
    return undefined;
  }
  if (needsFallback(reflected)) {
    const fix = 'Pass forRoot({ fallback: { pipe: new ValidationPipe() } })';
    return hasValidator
      ? undefined
      : `is ${(reflected as Callable).name}, a part of which only class-validator can check. ${fix}`;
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
  const isUnknownToPipe = isModelClass(reflected) && !isBridged(reflected);
  if (isUnknownToPipe && type && validationPipes.some((pipe) => pipe.validatorOptions?.whitelist)) {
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

/** Why a parameter with a custom decorator or a Standard Schema would go unchecked, though it asks for a check. */
function reasonOfOther(route: Route, slot: Slot, globalPipes: Dictionary[]): string | undefined {
  if (untypedPipeOfCustom(slot) && !loadableType(slot.reflected)) {
    return whyUnchecked(slot.reflected);
  }
  if (!hasSchema(slot) || checkingPipesOf(slot).some((pipe) => !isModelEnhancer(pipe))) {
    return undefined;
  }
  const pipes = [...globalPipes, ...enhancersOf(route, NEST.pipes), ...slot.pipes];
  const isApplied = !!typeAmong(pipes) || pipes.some((pipe) => isKindOf(pipe, 'StandardSchemaValidationPipe'));
  return isApplied ? undefined : 'names a schema that no pipe applies. Bind a StandardSchemaValidationPipe';
}

/** Finds the parameters that would reach their handlers unchecked, and the pipes that would spoil a model. */
export function checkParameters(routes: Route[], settings: Settings, globalPipes: Dictionary[]): Report {
  const conflicts: string[] = [];
  const unchecked: string[] = [];
  const doubtful: string[] = [];
  for (const route of routes) {
    for (const slot of route.slots.filter((each) => !isParameter(each))) {
      const reason = reasonOfOther(route, slot, globalPipes);
      unchecked.push(...(reason ? [`${titleOf(route, slot)} ${reason}.`] : []));
      const doubt = doubtAboutCustom(route, slot);
      doubtful.push(...(doubt ? [`${titleOf(route, slot)} ${doubt}.`] : []));
    }
    for (const parameter of route.parameters) {
      const validationPipes = reachingValidationPipes(route, parameter, globalPipes);
      const conflict = conflictOf(route, parameter, validationPipes);
      const hasValidator = !!settings.fallback.pipe || validationPipes.length > 0;
      const reason = reasonOf(route, parameter, hasValidator);
      const doubt =
        doubtAboutParameter(route, parameter, validationPipes.length > 0) ??
        doubtAboutOwnPipes(route, parameter, hasValidator);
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
