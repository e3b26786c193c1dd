// A parameter with a pipe of its own is left to that pipe. The module cannot load it too: the pipe may look a row up.
import type { Dictionary } from '../../support';
import { checkingPipesOf, typeOfParameter } from '../requests/loaded-parameters';
import {
  hasClassValidatorRules,
  isBridged,
  isForeignClass,
  isModelClass,
  loadableType,
  nestMappingOf,
} from '../requests/reflected-types';
import { NEST } from '../routes/metadata-keys';
import { isModelEnhancer, type Parameter, type Slot, typeAmong } from '../routes/parameters';
import { enhancersOf, isKindOf, type Route } from '../routes/routes';

const EXCUSE = 'If it needs no check, add new ModelPipe({ type: asAny() })';

const nameOf = (pipe: Dictionary): string => (typeof pipe === 'function' ? pipe : pipe.constructor)?.name ?? '';

/** Nest's ValidationPipe checks only the classes that class-validator knows. */
const isNamedAsCheck = (pipe: Dictionary): boolean =>
  /Parse|Validat/.test(nameOf(pipe)) && !isKindOf(pipe, 'ValidationPipe');

function isCheckedElsewhere({ transport }: Route, { reflected, name }: Parameter, hasValidator: boolean): boolean {
  const hasOtherRules = isForeignClass(reflected) && hasClassValidatorRules(reflected);
  if (hasOtherRules || isBridged(reflected)) {
    return hasValidator;
  }
  if (isModelClass(reflected) || nestMappingOf(reflected)) {
    return false;
  }
  // Under one key, any other class is an entity that the pipe looks up.
  return transport === 'graphql' || (!!name && isForeignClass(reflected));
}

/** Why a parameter's own pipes may leave it unchecked, and the fix. */
export function doubtAboutOwnPipes(route: Route, parameter: Parameter, hasValidator: boolean): string | undefined {
  const own = checkingPipesOf(parameter).filter((pipe) => !isModelEnhancer(pipe));
  const isData = parameter.source === 'body' || parameter.source === 'query';
  if (!own.length || !isData || typeOfParameter(route, parameter)) {
    return undefined;
  }
  const items = own.find((pipe) => isKindOf(pipe, 'ParseArrayPipe'))?.options?.items;
  if (isModelClass(items) && !isBridged(items)) {
    const fix = `Use new ModelPipe({ type: [${items.name}] }) in its place`;
    return `is a list of ${items.name}, a model, which ParseArrayPipe cannot check. ${fix}`;
  }
  if (own.some(isNamedAsCheck) || isCheckedElsewhere(route, parameter, hasValidator)) {
    return undefined;
  }
  const isTyped = loadableType(parameter.reflected) && !nestMappingOf(parameter.reflected);
  const pipe = isTyped ? 'new ModelPipe()' : 'new ModelPipe({ type })';
  return `is left to its own pipe, which may not check it. Add ${pipe} after that. ${EXCUSE}`;
}

/** A route's ModelPipe passes over a custom decorator, whose value is usually the server's own. */
export function doubtAboutCustom(route: Route, { source, reflected, pipes }: Slot): string | undefined {
  const onRoute = enhancersOf(route, NEST.pipes).filter(isModelEnhancer);
  const isPassedOver = onRoute.length > 0 && !typeAmong(onRoute) && !pipes.some(isModelEnhancer);
  if (source !== 'custom' || !isPassedOver || !isModelClass(reflected)) {
    return undefined;
  }
  const fix = 'Give the decorator itself new ModelPipe()';
  return `has a custom decorator, which the ModelPipe of @UsePipes passes over. ${fix}. ${EXCUSE}`;
}
