import {
  type ArgumentMetadata,
  type CallHandler,
  type ExecutionContext,
  Logger,
  type OnApplicationBootstrap,
  type OnModuleInit,
} from '@nestjs/common';
import type { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import type { Observable } from 'rxjs';
import { misdeclared } from '../../engine';
import { type Dictionary, isObject } from '../../support';
import { partialInputMistakes } from '../checks/graphql-checks';
import { checkApp, serializersOf, typesOf } from '../checks/start-up-check';
import { isClassSerializer } from '../checks/undeclared';
import { whyOutOfReach } from '../checks/wrappers';
import { hideGraphqlFields } from '../graphql/hidden-fields';
import { admitMultipart, isMultipart } from '../multipart/before-guards';
import { mayHideFields } from '../multipart/flat-keys';
import { documentWhenAsked } from '../openapi/document-models';
import { searchReplies, withModelsSearched } from '../responses/last-search';
import { relievedInterceptors } from '../responses/model-interceptor';
import { UndeclaredWatch } from '../responses/undeclared-watch';
import { Call, GUARDED, runningCall } from '../routes/call';
import { ADDED } from '../routes/metadata-keys';
import { isAppsOwn, isModelEnhancer } from '../routes/parameters';
import { type Route, routesOf, routesOfInstances } from '../routes/routes';
import { BoundRoute } from './bound-route';
import { APPLICATION, type Dispatcher } from './enhancers';
import type { Settings } from './options';
import { RouteTable } from './route-table';

/** Refuses to start, with a line for each problem. */
function assertNone(problems: string[]): void {
  if (problems.length) {
    misdeclared(['ModelithModule cannot start:', ...problems].join('\n- '));
  }
}

/** The module's part in one app. It is built before Nest registers any route, and checks them when the app starts. */
export class Application implements Dispatcher, OnModuleInit, OnApplicationBootstrap {
  private readonly logger = new Logger('ModelithModule');
  private readonly table = new RouteTable();
  private readonly bound = new Map<Route, BoundRoute>();
  private readonly watch: UndeclaredWatch;
  private hasStarted = false;

  constructor(
    private readonly settings: Settings,
    private readonly modules: ModulesContainer,
    private readonly config: ApplicationConfig,
    private readonly adapterHost: HttpAdapterHost,
  ) {
    if ([...modules.values()].filter((host) => host.providers.has(APPLICATION)).length > 1) {
      misdeclared('Import ModelithModule once, in the root module: it serves all the others');
    }
    this.watch = new UndeclaredWatch(settings.undeclared, () => this.routes.flatMap(typesOf));
    routesOf(modules).forEach((route) => this.bind(route));
    // Nest adds the app's global guards and interceptors once all providers are built, so these two come first.
    config.addGlobalGuard({ canActivate: (context) => this.beforeGuards(context) });
    if ([...this.bound.values()].some((bound) => bound.needsOuterSearch)) {
      const intercept = (context: ExecutionContext, next: CallHandler): Observable<unknown> =>
        this.globalInterceptors.length ? this.searchAgain(context, next) : next.handle();
      config.addGlobalInterceptor(Object.assign({ intercept }, { [ADDED]: true }));
    }
    documentWhenAsked(modules, settings.document, settings.options);
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> | Promise<Observable<unknown>> {
    const bound = this.table.find(context);
    return bound ? bound.intercept(context, next) : next.handle();
  }

  searchAgain(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const results = next.handle();
    return this.table.find(context)?.needsOuterSearch ? withModelsSearched(results, this.settings.options) : results;
  }

  transform(record: Dictionary | undefined, value: unknown, metadata: ArgumentMetadata): unknown {
    const call = runningCall.getStore();
    const bound = call && this.bound.get(call.route);
    const slot = bound?.route.slots.find((each) => each.record === record);
    if (bound && slot && (record || metadata.type === 'body')) {
      return bound.transform(slot, value, metadata, call);
    }
    return record ? this.transformWithoutCall(record, value, metadata) : value;
  }

  onModuleInit(): void {
    // A hybrid app calls this for its microservices too.
    if (this.hasStarted) {
      return;
    }
    const late = routesOfInstances(this.modules);
    const unreachable = whyOutOfReach(this.modules, late, (instance) => this.table.knows(instance));
    late.forEach((route) => this.bind(route));
    const { config } = this;
    const globals = {
      pipes: [...config.getGlobalPipes(), ...config.getGlobalRequestPipes().map(({ instance }) => instance ?? {})],
      interceptors: this.globalInterceptors,
    };
    this.bound.forEach((bound) => bound.noteGlobals(globals));
    const { errors, warnings, unnamed } = checkApp(this.routes, this.settings, globals);
    assertNone([...unreachable, ...errors]);
    warnings.forEach((warning) => this.logger.warn(warning));
    this.watch.start(unnamed, serializersOf(this.settings, globals).some(isClassSerializer));
    this.relieveGlobals();
    const adapter = this.adapterHost.httpAdapter;
    if (adapter) {
      searchReplies(adapter, this.settings.options, {
        isFinal: (call) => this.isOnlyInterceptor(call),
        trim: (context, body) => this.table.find(context)?.trimStrayRow(body) ?? body,
      });
      admitMultipart(adapter);
    }
    this.hasStarted = true;
  }

  /** By now GraphQL has made its schema. */
  onApplicationBootstrap(): void {
    assertNone(partialInputMistakes(this.routes, this.settings));
    hideGraphqlFields(this.modules, this.settings.options);
  }

  onModuleDestroy(): void {
    this.config.getGlobalInterceptors().forEach((interceptor) => relievedInterceptors.delete(interceptor));
  }

  private get routes(): Route[] {
    return [...this.bound.keys()];
  }

  private get globalInterceptors(): Dictionary[] {
    const scoped = this.config.getGlobalRequestInterceptors().map(({ instance }) => instance ?? {});
    return [...this.config.getGlobalInterceptors().filter(isAppsOwn), ...scoped];
  }

  private bind(route: Route): void {
    const bound = new BoundRoute(route, this.settings, this.watch);
    this.bound.set(route, bound);
    this.table.add(bound);
    bound.attach(this);
  }

  /** Refuses nothing itself. Middleware would not know the route, and so not its limit. */
  private beforeGuards(context: ExecutionContext): true | Promise<true> {
    const request = context.getArgByIndex(0);
    if (context.getType() !== 'http' || !isObject(request)) {
      return true;
    }
    request[GUARDED as never] = context;
    if (mayHideFields(request)) {
      this.table.find(context)?.showFields(request);
    }
    const bound = isMultipart(request) && this.table.find(context);
    return bound ? bound.readMultipart(context).then(() => true) : true;
  }

  private transformWithoutCall(record: Dictionary, value: unknown, metadata: ArgumentMetadata): unknown {
    for (const bound of this.table.withRecord(record)) {
      const slot = bound.route.slots.find((each) => each.record === record && each.reflected === metadata.metatype);
      if (slot) {
        return bound.transform(slot, value, metadata, undefined);
      }
    }
    return value;
  }

  private isOnlyInterceptor(call: Call): boolean {
    return !this.bound.get(call.route)?.hasInterceptors && !this.globalInterceptors.length;
  }

  private relieveGlobals(): void {
    const interceptors = this.config.getGlobalInterceptors().filter(isModelEnhancer);
    interceptors.forEach((interceptor) => relievedInterceptors.add(interceptor));
    for (const { constructor } of [...this.config.getGlobalPipes().filter(isModelEnhancer), ...interceptors]) {
      this.logger.warn(`The module does the work of the global ${constructor.name}. Move its options to forRoot.`);
    }
  }
}
