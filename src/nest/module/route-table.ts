import type { ExecutionContext } from '@nestjs/common';
import { ContextIdFactory } from '@nestjs/core';
import { misdeclared } from '../../engine';
import { cached, type Callable, type Dictionary, isObject } from '../../support';
import { METHOD_NAME } from '../routes/metadata-keys';
import { methodNamesOf, type Route } from '../routes/routes';
import { BoundRoute } from './bound-route';

/** The routes of one class, and the method that each function which Nest has called stands for. */
interface Entry {
  routes: BoundRoute[];
  keys: WeakMap<Callable, string>;
}

/** The instances that Nest may have taken a handler from. A request-scoped class has one for each request. */
function instancesOf({ wrappers }: Route, context: ExecutionContext): unknown[] {
  const request = context.getArgByIndex(context.getType<string>() === 'graphql' ? 2 : 0);
  return wrappers.map((wrapper) => {
    if (wrapper.isDependencyTreeStatic() || !['http', 'graphql'].includes(context.getType())) {
      return wrapper.instance;
    }
    const id = ContextIdFactory.getByRequest(request, ['req']);
    const info = { token: wrapper.token, isTreeDurable: wrapper.isDependencyTreeDurable() };
    return wrapper.getInstanceByContextId(id.getParent?.(info) ?? id, wrapper.id).instance;
  });
}

/** Nest tells an interceptor only which function it will call, and that may be a wrapper around the method. */
function methodBehind(handler: Callable, routes: Route[], context: ExecutionContext): string {
  const [route] = routes;
  const { controller } = route;
  const names = methodNamesOf(controller);
  const holders = [controller.prototype, ...instancesOf(route, context).filter(isObject)];
  const held = names.find((name) => holders.some((holder) => holder[name] === handler));
  const key = held ?? Reflect.getMetadata(METHOD_NAME, handler) ?? handler.name.replace(/^(bound )+/, '');
  if (names.includes(key)) {
    return key;
  }
  if (routes.length > 1) {
    const fix = "Give the wrapper the method's name, or copy the method's metadata to it";
    misdeclared(`A handler of ${controller.name} is wrapped, and ModelithModule cannot tell which one it is. ${fix}`);
  }
  return route.key;
}

/** The routes of one app, by what Nest shows of them during a call. */
export class RouteTable {
  private readonly byPrototype = new Map<object, Entry>();
  private readonly byRecord = new Map<Dictionary, BoundRoute[]>();

  add(bound: BoundRoute): void {
    const { controller, key, handler, slots } = bound.route;
    const entry = cached(this.byPrototype, controller.prototype, (): Entry => ({ routes: [], keys: new WeakMap() }));
    entry.routes.push(bound);
    entry.keys.set(handler, key);
    Reflect.defineMetadata(METHOD_NAME, key, handler);
    for (const { record } of slots) {
      if (record) {
        cached(this.byRecord, record, (): BoundRoute[] => []).push(bound);
      }
    }
  }

  /** The route that a call is for. Other libraries run Nest's enhancers too, on methods that are no routes. */
  find(context: ExecutionContext): BoundRoute | undefined {
    const transport = context.getType();
    const entry = this.entryOf(context.getClass()?.prototype);
    const routes = entry?.routes.filter(({ route }) => route.transport === transport);
    if (!entry || !routes?.length) {
      return undefined;
    }
    const handler = context.getHandler();
    const key = cached(entry.keys, handler, () =>
      methodBehind(
        handler,
        routes.map(({ route }) => route),
        context,
      ),
    );
    return routes.find(({ route }) => route.key === key);
  }

  /** The routes that have a parameter: several, if classes inherit its method. */
  withRecord(record: Dictionary): BoundRoute[] {
    return this.byRecord.get(record) ?? [];
  }

  /** Whether an object is of a class whose routes are known. */
  knows(instance: object): boolean {
    return !!this.entryOf(Object.getPrototypeOf(instance));
  }

  private entryOf(prototype: object | null | undefined): Entry | undefined {
    return prototype ? (this.byPrototype.get(prototype) ?? this.entryOf(Object.getPrototypeOf(prototype))) : undefined;
  }
}
