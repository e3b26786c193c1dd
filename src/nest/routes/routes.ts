import { RequestMethod } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { type Callable, descriptorOf, type Dictionary, isObject, lineageOf } from '../../support';
import { NEST, type Transport, TRANSPORT_KEYS } from './metadata-keys';
import { isAppsOwn, isParameter, type Parameter, type Slot, slotsOf } from './parameters';

/** A module as Nest's container holds it. */
export type Host = NonNullable<ReturnType<ModulesContainer['get']>>;

/** A controller or provider as its module holds it. */
export type Wrapper = NonNullable<ReturnType<Host['providers']['get']>>;

/** A method of a controller, gateway or resolver that answers requests. */
export interface Route {
  transport: Transport;
  /** Its class, in each module that declares it. */
  wrappers: Wrapper[];
  hosts: Host[];
  controller: Callable;
  key: string;
  /** `Controller.method`, for messages. */
  title: string;
  /** The method as it was declared, which holds its metadata. Nest may call a wrapper in its place. */
  handler: Callable;
  slots: Slot[];
  /** The slots that take what the client sent. */
  parameters: Parameter[];
}

type Declarations = Map<Callable, Pick<Route, 'wrappers' | 'hosts'>>;

const TRANSPORTS = Object.keys(TRANSPORT_KEYS) as Transport[];
const ROOT_TYPES = ['Query', 'Mutation', 'Subscription'];

/** The pipes or interceptors that the app bound to a class or a method. Each is an instance or a class. */
export const enhancersOn = (target: object, key: string): Dictionary[] =>
  (Reflect.getMetadata(key, target) ?? []).filter(isAppsOwn);

/** The pipes or interceptors of a route's class, then its own. */
export const enhancersOf = ({ controller, handler }: Route, key: string): Dictionary[] => [
  ...enhancersOn(controller, key),
  ...enhancersOn(handler, key),
];

/** Whether a pipe or interceptor is, or extends, a class of this name. Its package may be absent, or too old for it. */
export const isKindOf = (enhancer: Dictionary, name: string): boolean =>
  lineageOf(enhancer.prototype ?? enhancer).some((link) => link.constructor?.name === name);

/** The status that Nest gives a success. */
export function statusOf({ handler }: Route): number {
  const isPost = Reflect.getMetadata(NEST.method, handler) === RequestMethod.POST;
  return Reflect.getMetadata(NEST.status, handler) ?? (isPost ? 201 : 200);
}

/** The names of a class's methods, inherited ones too. */
export function methodNamesOf({ prototype }: Callable): string[] {
  const keys = new Set(lineageOf(prototype).flatMap((link) => Object.getOwnPropertyNames(link)));
  keys.delete('constructor');
  return [...keys].filter((key) => typeof descriptorOf(prototype, key)?.value === 'function');
}

function transportsOf(type: Callable, name: string): Transport[] {
  const keys = Reflect.getMetadataKeys(type.prototype[name]);
  // In a class such as `@Resolver('Query')`, every method is a resolver.
  if (ROOT_TYPES.includes(Reflect.getMetadata(NEST.resolverType, type))) {
    keys.push(NEST.resolverType);
  }
  return TRANSPORTS.filter((transport) => TRANSPORT_KEYS[transport].some((key) => keys.includes(key)));
}

/** Whether any of a class's methods is a handler. */
export const hasRoutes = (type: Callable): boolean =>
  methodNamesOf(type).some((key) => transportsOf(type, key).length > 0);

/** What the compiler recorded as a route's return type. */
export const returnTypeOf = ({ controller, key }: Route): unknown =>
  Reflect.getMetadata('design:returntype', controller.prototype, key);

function routesIn(declarations: Declarations): Route[] {
  return [...declarations].flatMap(([controller, places]) =>
    methodNamesOf(controller).flatMap((key) => {
      const handler = controller.prototype[key];
      return transportsOf(controller, key).map((transport) => {
        const slots = slotsOf(controller, key, transport);
        const title = `${controller.name}.${key}`;
        return { ...places, transport, controller, key, title, handler, slots, parameters: slots.filter(isParameter) };
      });
    }),
  );
}

function declarationsIn(modules: ModulesContainer, classOf: (wrapper: Wrapper) => Callable | undefined): Declarations {
  const declarations: Declarations = new Map();
  for (const host of modules.values()) {
    for (const wrapper of [...host.controllers.values(), ...host.providers.values()]) {
      const type = classOf(wrapper);
      if (type?.prototype) {
        const { wrappers = [], hosts = [] } = declarations.get(type) ?? {};
        declarations.set(type, { wrappers: [...wrappers, wrapper], hosts: [...hosts, host] });
      }
    }
  }
  return declarations;
}

const isBuiltFromClass = ({ metatype, inject }: Wrapper): boolean => !!metatype && !inject;

function classOfInstance({ instance }: Wrapper): Callable | undefined {
  try {
    return isObject(instance) ? Object.getPrototypeOf(instance)?.constructor : undefined;
  } catch {
    // A proxy that stands for something in a request, as those of nestjs-cls do, cannot be asked outside one.
    return undefined;
  }
}

/** The routes of the classes that Nest builds. They are known before any instance is. */
export const routesOf = (modules: ModulesContainer): Route[] =>
  routesIn(
    declarationsIn(modules, (wrapper) => (isBuiltFromClass(wrapper) ? (wrapper.metatype ?? undefined) : undefined)),
  );

/** The routes of providers given by `useFactory` or `useValue`. Only GraphQL serves those. */
export function routesOfInstances(modules: ModulesContainer): Route[] {
  const classOf = (wrapper: Wrapper): Callable | undefined =>
    isBuiltFromClass(wrapper) || wrapper.isAlias ? undefined : classOfInstance(wrapper);
  return routesIn(declarationsIn(modules, classOf)).filter(({ transport }) => transport === 'graphql');
}
