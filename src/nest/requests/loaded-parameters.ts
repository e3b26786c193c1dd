import { DefaultValuePipe } from '@nestjs/common';
import type { Dictionary, Type } from '../../engine/index';
import { NEST } from '../routes/metadata-keys';
import { isModelEnhancer, type Parameter, typeAmong } from '../routes/parameters';
import { enhancersOf, type Route } from '../routes/routes';
import { innermost } from '../routes/swagger-metadata';
import { isModelClass, loadableType, reflectedEnum } from './reflected-types';

/** A parameter, and the type that it is loaded as. */
export interface LoadedParameter extends Parameter {
  type: Type;
}

/** A parameter's own pipes that do something about what was sent. A `DefaultValuePipe` only fills in for nothing. */
export const checkingPipesOf = ({ pipes }: Parameter): Dictionary[] =>
  pipes.filter((pipe) => !(pipe instanceof DefaultValuePipe));

/** The `type` of an `@Args`, which @nestjs/graphql shows since version 14. It has what reflection loses of a list. */
export function graphqlTypeOf({ controller, key }: Route, { index }: Parameter): unknown {
  const records: Dictionary[] = Reflect.getMetadata(NEST.graphqlArguments, controller, key) ?? [];
  return records.find((record) => record.index === index)?.typeFn?.();
}

/** The type that a parameter is loaded as when no pipe states one. */
function ownTypeOf(route: Route, parameter: Parameter): Type | undefined {
  const { reflected } = parameter;
  if (route.transport !== 'graphql') {
    return loadableType(reflected) ?? reflectedEnum(reflected);
  }
  // The GraphQL schema has checked the scalars.
  const types = [reflected, graphqlTypeOf(route, parameter)];
  return types.find((type) => isModelClass(innermost(type))) as Type | undefined;
}

/** The ModelPipes that Nest runs on a parameter, apart from global ones. It runs no pipe on headers. */
export function modelPipesOf(route: Route, parameter: Parameter): Dictionary[] {
  const pipes = parameter.source === 'headers' ? [] : [...enhancersOf(route, NEST.pipes), ...parameter.pipes];
  return pipes.filter(isModelEnhancer);
}

/** The type that a parameter is loaded as, by the module or by a ModelPipe. */
export function typeOfParameter(route: Route, parameter: Parameter): Type | undefined {
  const modelPipes = modelPipesOf(route, parameter);
  if (modelPipes.length) {
    return typeAmong(modelPipes) ?? loadableType(parameter.reflected);
  }
  return checkingPipesOf(parameter).length ? undefined : ownTypeOf(route, parameter);
}

/** The parameters that the module loads: those that have a type, and no pipe that sees to them. */
export function loadedParametersOf(route: Route): LoadedParameter[] {
  return route.parameters.flatMap((parameter) => {
    const type = modelPipesOf(route, parameter).length ? undefined : typeOfParameter(route, parameter);
    return type ? { ...parameter, type } : [];
  });
}
