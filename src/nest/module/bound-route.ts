import type { ArgumentMetadata, CallHandler, ExecutionContext } from '@nestjs/common';
import type { Observable } from 'rxjs';
import { misdeclared } from '../../engine';
import { type Callable, type Dictionary, isInstance, isString, lazy } from '../../support';
import { reachingValidationPipes } from '../checks/parameters';
import type { Globals } from '../checks/start-up-check';
import { isClassSerializer } from '../checks/undeclared';
import { whyWrapperIsUnsafe } from '../checks/wrappers';
import { rememberCall } from '../graphql/hidden-fields';
import { assertMultipartWasRead, isMultipart, readBeforeGuards } from '../multipart/before-guards';
import { showFlatKeys } from '../multipart/flat-keys';
import { earlierPass } from '../requests/handed-on';
import { hasUnfoundKeys, unpipedInputOf } from '../requests/http-input';
import { loadInCall } from '../requests/load-argument';
import { argumentsFrom, type LoadedSlot, loadedSlotsOf } from '../requests/loaded-parameters';
import { isBridged, isForeignClass, needsFallback } from '../requests/reflected-types';
import { ResponseWriter } from '../responses/response-writer';
import { UndeclaredWatch } from '../responses/undeclared-watch';
import { Call, CALL, runningCall } from '../routes/call';
import { andThen, type Eventually } from '../routes/eventually';
import { NEST } from '../routes/metadata-keys';
import type { Slot } from '../routes/parameters';
import { enhancersOf, type Route } from '../routes/routes';
import { addInnermost, addOutermost, addToParameter, type Dispatcher } from './enhancers';
import type { Settings } from './options';

const isDefault = ({ pipes }: Slot, value: unknown): boolean =>
  pipes.some((pipe) => 'defaultValue' in pipe && pipe.defaultValue === value);

const isForOtherLibrary = ({ reflected, source }: Slot): boolean =>
  source !== 'headers' && (isForeignClass(reflected) || needsFallback(reflected));

/** What the module does for one route of one app. */
export class BoundRoute {
  /** Whether the app has bound an interceptor of its own to the route or its class. */
  readonly hasInterceptors: boolean;
  private readonly loaded: LoadedSlot[];
  private readonly forFallback: Slot[];
  /** The bridged parameters that one of the app's ValidationPipes gets first. */
  private validated: Slot['record'][] = [];
  private readonly writer: ResponseWriter;
  private readonly bodyArguments = lazy(() => argumentsFrom(this.route, 'body'));
  private readonly queryArguments = lazy(() => argumentsFrom(this.route, 'query'));

  constructor(
    readonly route: Route,
    private readonly settings: Settings,
    watch: UndeclaredWatch,
  ) {
    this.hasInterceptors = enhancersOf(route, NEST.interceptors).length > 0;
    this.loaded = loadedSlotsOf(route);
    this.forFallback = settings.fallback.pipe ? route.slots.filter(isForOtherLibrary) : [];
    this.writer = new ResponseWriter(route, settings.options, settings.fallback.interceptor, watch);
  }

  /** Whether what the route sends goes round the HTTP adapter's `reply`, where the last search for models is. */
  get needsOuterSearch(): boolean {
    const { transport, handler } = this.route;
    return transport === 'rpc' || transport === 'ws' || Reflect.hasMetadata(NEST.sse, handler);
  }

  /** Puts the module in the route's path. */
  attach(application: Dispatcher): void {
    const { route } = this;
    if (route.transport === 'ws') {
      // Nest remembers a gateway's parameters under its class's name unless it has an id, so namesakes share pipes.
      route.hosts[0].assignControllerUniqueId(route.controller as never);
    }
    addInnermost(route, NEST.interceptors, application);
    if (this.needsOuterSearch && this.hasInterceptors) {
      addOutermost(route, application);
    }
    for (const slot of route.slots.filter((each) => this.forFallback.includes(each) || this.loadedOf(each))) {
      if (slot.record) {
        addToParameter(route, slot, slot.record, this.forFallback.includes(slot) ? 'first' : 'last', application);
      } else {
        addInnermost(route, NEST.pipes, application);
      }
    }
  }

  /** Global pipes and interceptors are known only when the app starts. */
  noteGlobals({ pipes, interceptors }: Globals): void {
    const { route } = this;
    this.writer.hasOuterSerializer = [...interceptors, ...enhancersOf(route, NEST.interceptors)].some(
      isClassSerializer,
    );
    const bridged = route.parameters.filter(({ reflected }) => isBridged(reflected));
    this.validated = bridged
      .filter((each) => reachingValidationPipes(route, each, pipes).length)
      .map(({ record }) => record);
  }

  /** Reads a multipart body, if one of the route's parameters is to be loaded from it. */
  async readMultipart(context: ExecutionContext): Promise<void> {
    if (this.bodyArguments().length) {
      await readBeforeGuards(context, this.bodyArguments(), this.settings);
    }
  }

  /** Lets guards and pipes see the objects that a query or a URL-encoded body holds as text or as flat keys. */
  showFields(request: Dictionary): void {
    showFlatKeys(request, { body: this.bodyArguments(), query: this.queryArguments() }, this.settings.options);
  }

  trimStrayRow(body: unknown): unknown {
    return this.writer.trimStrayRow(body);
  }

  intercept(context: ExecutionContext, next: CallHandler): Eventually<Observable<unknown>> {
    const { route, writer } = this;
    const danger = whyWrapperIsUnsafe(route, context.getHandler());
    if (danger) {
      misdeclared(danger);
    }
    const call = new Call(route, this.settings, context);
    if (route.transport === 'graphql') {
      rememberCall(call, () => writer.groupsIn(call));
      return writer.dumpErrors(this.handle(call, next), call);
    }
    if (route.transport === 'http') {
      const request = context.getArgByIndex(0);
      request[CALL] = call;
      if (isMultipart(request)) {
        assertMultipartWasRead(request);
      }
    }
    return andThen(writer.prepare(call), () => writer.send(this.handle(call, next), call));
  }

  /** Does a pipe's work on one parameter. `call` is undefined if the module's interceptor has not run. */
  transform(slot: Slot, value: unknown, metadata: ArgumentMetadata, call: Call | undefined): unknown {
    if (this.forFallback.includes(slot)) {
      // Text for a class is an id, which the parameter's own pipe looks up.
      const isLookedUp = isString(value) && slot.pipes.length > 0;
      return isLookedUp ? value : this.settings.fallback.pipe?.transform(value, metadata);
    }
    const loaded = this.loadedOf(slot);
    return loaded ? this.load(loaded, value, call ?? this.callWithoutContext()) : value;
  }

  private handle(call: Call, next: CallHandler): Observable<unknown> {
    return this.route.slots.length ? runningCall.run(call, () => next.handle()) : next.handle();
  }

  private loadedOf(slot: Slot): LoadedSlot | undefined {
    return this.loaded.find((each) => each.record === slot.record);
  }

  /** Nest runs no interceptor for a GraphQL field resolver, unless the app asks for it. */
  private callWithoutContext(): Call {
    const { route } = this;
    if (route.transport !== 'graphql') {
      misdeclared(`${route.title} was called without ModelithModule's interceptor, so its request cannot be checked`);
    }
    return new Call(route, this.settings, undefined);
  }

  private load(slot: LoadedSlot, value: unknown, call: Call): Eventually<unknown> {
    if (isDefault(slot, value) && !hasUnfoundKeys(slot, call)) {
      return value;
    }
    if (this.validated.includes(slot.record)) {
      return this.loadValidated(slot, value, call);
    }
    const earlier = earlierPass(value);
    if (!earlier && !slot.options) {
      return loadInCall(slot, value, this.settings.options, call);
    }
    const options = { ...earlier?.options, ...this.settings.options, ...slot.options };
    return loadInCall(slot, earlier ? earlier.input : value, options, call);
  }

  /** An instance has had its rules run. Without `transform`, that pipe hands on a copy that lacks the hidden fields. */
  private loadValidated(slot: LoadedSlot, value: unknown, call: Call): Eventually<unknown> {
    if (isInstance(value, slot.reflected as Callable) || needsFallback(slot.reflected)) {
      return value;
    }
    const input = this.route.transport === 'http' ? unpipedInputOf(slot, call) : value;
    return loadInCall(slot, input, this.settings.options, call);
  }
}
