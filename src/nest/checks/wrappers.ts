// Where the module cannot be in a request's path, the app does not start.
import { ExternalContextCreator, type ModulesContainer } from '@nestjs/core';
import { type Callable, type Dictionary, isObject } from '../../support';
import { hasGraphqlSchema } from '../graphql/schema';
import { NEST } from '../routes/metadata-keys';
import { isModelEnhancer } from '../routes/parameters';
import { enhancersOn, hasRoutes, isKindOf, type Route } from '../routes/routes';

/** The pipes and interceptors of a method on which the module relies, since it leaves their work to them. */
function reliedOn(handler: Callable): Dictionary[] {
  const enhancers = [...enhancersOn(handler, NEST.pipes), ...enhancersOn(handler, NEST.interceptors)];
  const isValidating = (each: Dictionary): boolean =>
    isKindOf(each, 'ValidationPipe') || isKindOf(each, 'StandardSchemaValidationPipe');
  return enhancers.filter((each) => isModelEnhancer(each) || isValidating(each));
}

/** Nest reads a method's `@UsePipes` and `@UseInterceptors` from the function that it calls, which may be a wrapper. */
export function whyWrapperIsUnsafe({ handler, title }: Route, called: Callable): string | undefined {
  if (called === handler) {
    return undefined;
  }
  const kept = reliedOn(called);
  const lost = reliedOn(handler).find((each) => !kept.includes(each));
  if (!lost) {
    return undefined;
  }
  const { name } = typeof lost === 'function' ? lost : lost.constructor;
  return `${title}: is wrapped or bound, so Nest no longer runs its ${name}. Bind that to the class or the parameter.`;
}

/** The same for the instances that exist at start-up. Nest takes only a controller's handlers from its instance. */
export function wrapperMistakesOf(route: Route): string[] {
  const { controller, key, transport, wrappers } = route;
  const isController = transport === 'http' || transport === 'rpc';
  const holders: Dictionary[] = isController ? wrappers.map(({ instance }) => instance) : [controller.prototype];
  return holders.flatMap((holder) => (holder?.[key] && whyWrapperIsUnsafe(route, holder[key])) || []);
}

function whyLateResolverIsMissed({ controller, title }: Route, modules: ModulesContainer): string[] {
  if (hasGraphqlSchema(modules)) {
    return [`${title}: is found too late. Import ModelithModule before GraphQLModule, or provide the class itself.`];
  }
  // Until it gained this method, Nest looked for a resolver's pipes only where its class was a token.
  const isFound =
    'getHostModuleKey' in ExternalContextCreator.prototype ||
    [...modules.values()].some((host) => host.hasProvider(controller as never));
  return isFound ? [] : [`${title}: gets no pipes from this version of Nest. Provide it under its class.`];
}

/** The controllers and resolvers that the module could not attach itself to. `late` are those known only by instance. */
export function whyOutOfReach(
  modules: ModulesContainer,
  late: Route[],
  isKnown: (instance: object) => boolean,
): string[] {
  const controllers = [...modules.values()].flatMap((host) => [...host.controllers.values()]);
  const replaced = controllers.filter(({ instance, metatype }) => {
    const isOther = isObject(instance) && !(instance instanceof (metatype as Callable));
    return isOther && !isKnown(instance) && hasRoutes(instance.constructor);
  });
  return [
    ...replaced.map(({ name }) => `${name}: is replaced by an object of another class, whose routes go unchecked.`),
    ...late.flatMap((route) => whyLateResolverIsMissed(route, modules)),
  ];
}
