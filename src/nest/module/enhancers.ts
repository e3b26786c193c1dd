// How the module gets into a route's path: as pipes and interceptors in Nest's own metadata. Global ones would not do,
// since they run outermost, and reach neither a hybrid app's microservice nor a gateway of Nest 11.
//
// That metadata is shared by every app in the process, as in a test suite. So it names classes, of which each app has
// its own instances. In an app without the module they do nothing.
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
import { cached, type Callable, type Dictionary, lazy } from '../../support';
import { runningCall } from '../routes/call';
import { ADDED, NEST } from '../routes/metadata-keys';
import { CUSTOM, isModelEnhancer, recordsOf, type Slot } from '../routes/parameters';
import { enhancersOn, type Route } from '../routes/routes';

/** The token under which an app holds its `Dispatcher`. */
export const APPLICATION = Symbol.for('modelith.nest.application');

/** Does the work of the enhancers for one app. */
export interface Dispatcher extends NestInterceptor {
  /** Dumps the models that other interceptors have added. */
  searchAgain(context: ExecutionContext, next: CallHandler): Observable<unknown>;
  /** Loads the parameter that has this record, or else the payload of a handler that has none. */
  transform(record: Dictionary | undefined, value: unknown, metadata: ArgumentMetadata): unknown;
}

type EnhancerClass = new (application?: Dispatcher) => object;

function injectable<Class extends EnhancerClass>(type: Class): Class {
  Inject(APPLICATION)(type, undefined, 0);
  Optional()(type, undefined, 0);
  return Object.assign(type, { [ADDED]: true });
}

class MethodEnhancer implements NestInterceptor, PipeTransform {
  constructor(protected readonly application?: Dispatcher) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> | Promise<Observable<unknown>> {
    return this.application ? this.application.intercept(context, next) : next.handle();
  }

  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    return this.application ? this.application.transform(undefined, value, metadata) : value;
  }
}

const hasMethodEnhancer = (key: string, context: ExecutionContext | undefined): boolean =>
  !!context && !!Reflect.getMetadata(key, context.getHandler())?.includes(MethodEnhancer);

/** Runs whatever function Nest calls for the route. It gives way to the method's, which is nearer to the handler. */
class ClassEnhancer extends MethodEnhancer {
  override intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> | Promise<Observable<unknown>> {
    return hasMethodEnhancer(NEST.interceptors, context) ? next.handle() : super.intercept(context, next);
  }

  override transform(value: unknown, metadata: ArgumentMetadata): unknown {
    return hasMethodEnhancer(NEST.pipes, runningCall.getStore()?.context) ? value : super.transform(value, metadata);
  }
}

class OuterInterceptor implements NestInterceptor {
  constructor(private readonly application?: Dispatcher) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    return this.application ? this.application.searchAgain(context, next) : next.handle();
  }
}

/** Not done as the classes are defined, which would be a side effect of importing this entry. */
const declareToNest = /* @__PURE__ */ lazy(() => [MethodEnhancer, ClassEnhancer, OuterInterceptor].map(injectable));

const parameterPipes = new WeakMap<Dictionary, EnhancerClass>();

function parameterPipeOf(record: Dictionary): EnhancerClass {
  class ParameterPipe implements PipeTransform {
    constructor(private readonly application?: Dispatcher) {}

    transform(value: unknown, metadata: ArgumentMetadata): unknown {
      return this.application ? this.application.transform(record, value, metadata) : value;
    }
  }
  return injectable(ParameterPipe);
}

/** Nest has scanned this app already. It builds one of these classes itself only if an earlier app put it there. */
function provide({ hosts }: Route, type: EnhancerClass, application: Dispatcher): void {
  declareToNest();
  for (const host of hosts.filter((each) => !each.injectables.has(type))) {
    host.addInjectable({ provide: type, useValue: new type(application) }, 'pipe');
  }
}

function rearrange(key: string, target: object, type: EnhancerClass, place: 'first' | 'last'): void {
  const others = (Reflect.getMetadata(key, target) ?? []).filter((each: unknown) => each !== type);
  Reflect.defineMetadata(key, place === 'first' ? [type, ...others] : [...others, type], target);
}

const classesOf = ({ controller }: Route): Set<Callable> => new Set([controller, controller.prototype.constructor]);

/** Makes the module the last of a route's interceptors, or of its pipes. */
export function addInnermost(route: Route, key: string, application: Dispatcher): void {
  provide(route, ClassEnhancer, application);
  classesOf(route).forEach((type) => rearrange(key, type, ClassEnhancer, 'last'));
  if (enhancersOn(route.handler, key).length) {
    provide(route, MethodEnhancer, application);
    rearrange(key, route.handler, MethodEnhancer, 'last');
  }
}

/** Makes the module the first of a route's interceptors too, apart from global ones. */
export function addOutermost(route: Route, application: Dispatcher): void {
  provide(route, OuterInterceptor, application);
  classesOf(route).forEach((type) => rearrange(NEST.interceptors, type, OuterInterceptor, 'first'));
}

/** Nest runs no pipe on `@Headers()`. It does on a custom decorator, whose value for the same parameter comes later. */
function pipedHeadersRecord({ controller, key }: Route, { index, name }: Slot): Dictionary {
  const factory = (_data: unknown, context: ExecutionContext): unknown => {
    const { headers } = context.getArgByIndex(0);
    return name ? headers[name.toLowerCase()] : headers;
  };
  const records = recordsOf(controller, key) ?? {};
  return (records[`modelith${CUSTOM}:${index}`] ??= { index, factory, pipes: [], [ADDED]: true });
}

/**
 * Makes the module one of a parameter's own pipes, which Nest finds by the method's name and so runs however the
 * method is wrapped. It goes `'first'`, or else after the ModelPipe or the last pipe.
 */
export function addToParameter(
  route: Route,
  slot: Slot,
  own: Dictionary,
  place: 'first' | 'last',
  application: Dispatcher,
): void {
  const type = cached(parameterPipes, own, () => parameterPipeOf(own));
  provide(route, type, application);
  const record = slot.source === 'headers' ? pipedHeadersRecord(route, slot) : own;
  const pipes: Dictionary[] = record.pipes ?? [];
  if (pipes.includes(type)) {
    return;
  }
  const afterModelPipe = pipes.findIndex((pipe) => pipe && isModelEnhancer(pipe)) + 1;
  const at = place === 'first' ? 0 : afterModelPipe || pipes.length;
  record.pipes = [...pipes.slice(0, at), type, ...pipes.slice(at)];
}
