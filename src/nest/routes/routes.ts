import { RequestMethod } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { type Callable, descriptorOf, type Dictionary, lineageOf } from '../../engine/index';
import { NEST, type Transport, TRANSPORT_KEYS } from './metadata-keys';
import { ownHandler } from './own-handler';
import { type Parameter, parametersOf } from './parameters';

/** A module as Nest's container holds it. */
export type Host = NonNullable<ReturnType<ModulesContainer['get']>>;

/** A method of a controller, gateway or resolver that answers requests. */
export interface Route {
  transport: Transport;
  /** The modules that declare its class. */
  hosts: Host[];
  controller: Callable;
  key: string;
  /** `Controller.method`, for messages. */
  title: string;
  /** The function that holds its metadata, which it shares with no other class. */
  handler: Callable;
  parameters: Parameter[];
}

const TRANSPORTS = Object.keys(TRANSPORT_KEYS) as Transport[];

/** The pipes or interceptors of a route's class, then its own. Each is an instance or a class. */
export const enhancersOf = ({ controller, handler }: Route, key: string): Dictionary[] =>
  [controller, handler].flatMap((target) => Reflect.getMetadata(key, target) ?? []);

/** The status that Nest gives a success. */
export function statusOf({ handler }: Route): number {
  const isPost = Reflect.getMetadata(NEST.method, handler) === RequestMethod.POST;
  return Reflect.getMetadata(NEST.status, handler) ?? (isPost ? 201 : 200);
}

function transportsOf(method: unknown): Transport[] {
  if (typeof method !== 'function') {
    return [];
  }
  return TRANSPORTS.filter((transport) => TRANSPORT_KEYS[transport].some((key) => Reflect.hasMetadata(key, method)));
}

function routesOfClass(controller: Callable, hosts: Host[]): Route[] {
  const keys = new Set(lineageOf(controller.prototype).flatMap((link) => Object.getOwnPropertyNames(link)));
  keys.delete('constructor');
  return [...keys].flatMap((key) =>
    transportsOf(descriptorOf(controller.prototype, key)!.value).map((transport) => ({
      transport,
      hosts,
      controller,
      key,
      title: `${controller.name}.${key}`,
      handler: ownHandler(controller, key),
      parameters: parametersOf(controller, key, transport),
    })),
  );
}

/** Every route of an app. */
export function routesOf(modules: ModulesContainer): Route[] {
  const hostsByClass = new Map<Callable, Host[]>();
  for (const host of modules.values()) {
    for (const { metatype, inject } of [...host.controllers.values(), ...host.providers.values()]) {
      const isClass = metatype?.prototype && !inject;
      if (isClass) {
        hostsByClass.set(metatype, [...(hostsByClass.get(metatype) ?? []), host]);
      }
    }
  }
  return [...hostsByClass].flatMap(([type, hosts]) => routesOfClass(type, hosts));
}
