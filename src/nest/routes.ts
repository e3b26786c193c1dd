import { type INestApplicationContext, RequestMethod } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { type Callable, descriptorOf, type Dictionary, lineageOf, type Type } from '../engine/index';
import { NEST, STATED_TYPE, SWAGGER } from './metadata-keys';
import { inherited, isOurs } from './swagger-metadata';

/** A parameter of a handler that is read from the request. */
export interface Argument {
  in: 'body' | 'query' | 'path';
  /** The key that it picks, if it does not take the whole. */
  name: string | undefined;
  /** The type of its own ModelPipe, or else the reflected one. */
  type: Type | undefined;
  /** Whether a ModelPipe loads it by a type that Swagger cannot read. */
  isModelled: boolean;
}

/** A controller's method that answers requests. */
export interface Route {
  controller: Callable;
  key: string;
  handler: Callable;
  arguments: Argument[];
  /** The status of a success. */
  status: number;
  /** The type of its ModelInterceptor, or else the reflected one if that is a model. */
  returns: Type | undefined;
}

// Nest's RouteParamtypes.
const SOURCES: Record<string, Argument['in'] | undefined> = { 3: 'body', 4: 'query', 5: 'path' };

const typeAmong = (pipesOrInterceptors: Dictionary[]): Type | undefined =>
  pipesOrInterceptors.reduce<Type | undefined>((found, each) => each[STATED_TYPE] ?? found, undefined);

function argumentsOf(controller: Callable, key: string): Argument[] {
  const reflected: (Callable | undefined)[] = Reflect.getMetadata('design:paramtypes', controller.prototype, key) ?? [];
  const records: Record<string, Dictionary> = Reflect.getMetadata(NEST.arguments, controller, key) ?? {};
  // Parameter decorators run from last to first.
  const inOrder = Object.entries(records).sort(([, first], [, second]) => first.index - second.index);
  return inOrder.flatMap(([id, { index, data, pipes, schema }]) => {
    const source = SOURCES[id.split(':')[0]];
    // Swagger 12 reads a parameter's Standard Schema by itself.
    if (!source || schema) {
      return [];
    }
    const stated = typeAmong(pipes);
    const hint = reflected[index];
    const isModelled = !!stated || (typeof hint === 'function' && isOurs(hint));
    return { in: source, name: data, type: stated ?? hint, isModelled };
  });
}

function returnTypeOf(controller: Callable, key: string, handler: Callable): Type | undefined {
  const interceptors = [controller, handler].flatMap((target) => Reflect.getMetadata(NEST.interceptors, target) ?? []);
  const reflected = Reflect.getMetadata('design:returntype', controller.prototype, key);
  return typeAmong(interceptors) ?? (typeof reflected === 'function' && isOurs(reflected) ? reflected : undefined);
}

function routesOfController(controller: Callable): Route[] {
  const keys = new Set(lineageOf(controller.prototype).flatMap((link) => Object.getOwnPropertyNames(link)));
  return [...keys].flatMap((key) => {
    const handler = descriptorOf(controller.prototype, key)!.value;
    const method = typeof handler === 'function' ? Reflect.getMetadata(NEST.method, handler) : undefined;
    if (method === undefined || Reflect.getMetadata(SWAGGER.excludedEndpoint, handler)?.disable) {
      return [];
    }
    return {
      controller,
      key,
      handler,
      arguments: argumentsOf(controller, key),
      status: Reflect.getMetadata(NEST.status, handler) ?? (method === RequestMethod.POST ? 201 : 200),
      returns: returnTypeOf(controller, key, handler),
    };
  });
}

/** The routes of an app, without those that it hides from Swagger. */
export function routesOf(app: INestApplicationContext): Route[] {
  const modules = [...app.get(ModulesContainer).values()];
  const controllers = modules.flatMap((module) => [...module.controllers.values()].map(({ metatype }) => metatype!));
  return [...new Set(controllers)]
    .filter((controller) => !inherited(SWAGGER.excludedController, controller)?.[0])
    .flatMap(routesOfController);
}
