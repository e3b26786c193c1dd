import { DefaultValuePipe } from '@nestjs/common';
import { resolveType, type Type } from '../../engine';
import type { Dictionary } from '../../support';
import { NEST } from '../routes/metadata-keys';
import { type Argument, isModelEnhancer, type Parameter, type Slot, typeAmong } from '../routes/parameters';
import { enhancersOf, type Route } from '../routes/routes';
import { innermost } from '../routes/swagger-metadata';
import type { ArgumentOptions } from './load-argument';
import { isModelClass, loadableType, reflectedEnum } from './reflected-types';

/** A parameter, and the type that it is loaded as. */
export interface LoadedSlot extends Slot, Argument {
  source: Argument['source'];
  /** Those of a ModelPipe whose work the module does. */
  options?: ArgumentOptions;
}

/** A parameter's own pipes that do something about what was sent. A `DefaultValuePipe` only fills in for nothing. */
export const checkingPipesOf = ({ pipes }: Slot): Dictionary[] =>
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

/** A ModelPipe cannot tell whether it is global, so it passes over a custom decorator unless it is given a type. */
export const untypedPipeOfCustom = ({ source, pipes }: Slot): Dictionary | undefined =>
  source === 'custom' && !typeAmong(pipes) ? pipes.find(isModelEnhancer) : undefined;

/** The parameters that the module loads: those that have a type, and no pipe that sees to them. */
export function loadedSlotsOf(route: Route): LoadedSlot[] {
  const sent = route.parameters.flatMap((parameter) => {
    const type = modelPipesOf(route, parameter).length ? undefined : typeOfParameter(route, parameter);
    // A header is text already.
    const needsNothing = parameter.source === 'headers' && type === String;
    return type && !needsNothing ? { ...parameter, type } : [];
  });
  const custom = route.slots.flatMap((slot) => {
    const pipe = untypedPipeOfCustom(slot);
    const type = pipe && loadableType(slot.reflected);
    return type ? { ...slot, source: 'custom' as const, name: undefined, type, options: pipe.options } : [];
  });
  return [...sent, ...custom];
}

/** What is loaded from a route's body or query, by the module or by a ModelPipe. */
export function argumentsFrom(route: Route, source: 'body' | 'query'): Argument[] {
  return route.parameters.flatMap((parameter) => {
    const type = parameter.source === source && typeOfParameter(route, parameter);
    return type && resolveType(type).kind !== 'any' ? { ...parameter, type } : [];
  });
}
