import {
  type ArgumentMetadata,
  type CallHandler,
  type ExecutionContext,
  Inject,
  type NestInterceptor,
  Optional,
  type PipeTransform,
} from '@nestjs/common';
import type { Observable } from 'rxjs';
import { cached, type Callable } from '../../engine/index';
import type { Transport } from '../routes/metadata-keys';
import type { Route } from '../routes/routes';

/** The token under which an app holds its `RouteFinder`. */
export const APPLICATION = Symbol.for('modelith.nest.application');

type Enhancer = PipeTransform & NestInterceptor;
type EnhancerClass = new (application?: RouteFinder) => Enhancer;

/** Gives one app's pipe and interceptor for a handler. */
export interface RouteFinder {
  find(handler: Callable, transport: Transport): Enhancer | undefined;
}

const classes = new WeakMap<Callable, Map<Transport, EnhancerClass>>();

/**
 * A handler's metadata is shared by every app in the process, as in a test suite. So it names a class, of which each
 * app has its own instance. In an app without the module, that instance does nothing.
 */
function enhancerClassOf({ handler, transport }: Route): EnhancerClass {
  class ModelithEnhancer implements Enhancer {
    constructor(private readonly application?: RouteFinder) {}

    transform(value: unknown, metadata: ArgumentMetadata): unknown {
      const route = this.application?.find(handler, transport);
      return route ? route.transform(value, metadata) : value;
    }

    intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> | Promise<Observable<unknown>> {
      const route = context.getType() === transport ? this.application?.find(handler, transport) : undefined;
      return route ? route.intercept(context, next) : next.handle();
    }
  }
  Inject(APPLICATION)(ModelithEnhancer, undefined, 0);
  Optional()(ModelithEnhancer, undefined, 0);
  return ModelithEnhancer;
}

/** Makes the module a route's last pipe or interceptor. Global ones reach no gateway in Nest 11, and no hybrid app. */
export function enhance(route: Route, key: string, application: RouteFinder): void {
  const byTransport = cached(classes, route.handler, () => new Map());
  const Enhancer = cached(byTransport, route.transport, () => enhancerClassOf(route));
  const present: unknown[] = Reflect.getMetadata(key, route.handler) ?? [];
  if (!present.includes(Enhancer)) {
    Reflect.defineMetadata(key, [...present, Enhancer], route.handler);
  }
  // Nest has scanned this app's handlers already. It builds the class only if an earlier app put it there.
  for (const host of route.hosts.filter((each) => !each.injectables.has(Enhancer))) {
    host.addInjectable({ provide: Enhancer, useValue: new Enhancer(application) }, 'pipe');
  }
}
