import { type CanActivate, type ExecutionContext, type HttpServer, Logger, type OnModuleInit } from '@nestjs/common';
import type { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { type Callable, misdeclared } from '../../engine/index';
import { documentRoutes } from '../openapi/document-models';
import { searchReplies } from '../responses/last-search';
import { relievedInterceptors } from '../responses/model-interceptor';
import { NEST, type Transport } from '../routes/metadata-keys';
import { ENTRANCE, passRequest } from '../routes/own-handler';
import { isModelEnhancer } from '../routes/parameters';
import { type Route, routesOf } from '../routes/routes';
import { BoundRoute } from './bound-route';
import { doubtsAboutResponse } from './doubts';
import { HttpEntrance } from './http-entrance';
import type { Settings } from './options';
import { APPLICATION, enhance, type RouteFinder } from './route-enhancer';
import { checkRoutes, mistakesOf } from './start-up-check';

/** Fastify answers 415 to a type that it has no parser for. This one leaves the body for the module to read. */
function admitMultipart(adapter: HttpServer): void {
  if (adapter.getType() === 'fastify') {
    // A parser that is registered by name, as @fastify/multipart's is, comes before this one.
    const leaveUnread = (_request: unknown, _body: unknown, done: (error: null) => void): void => done(null);
    adapter.getInstance().addContentTypeParser(/^multipart\/form-data(;|$)/, leaveUnread);
  }
}

/** The module's part in one app. It is built before Nest registers any route, and checks them when the app starts. */
export class Application implements RouteFinder, OnModuleInit {
  private readonly logger = new Logger('ModelithModule');
  private readonly routes: Route[];
  private readonly mistakes: string[];
  private readonly bound: Record<Transport, Map<Callable, BoundRoute>> = {
    http: new Map(),
    rpc: new Map(),
    ws: new Map(),
    graphql: new Map(),
  };
  private hasStarted = false;

  /** Refuses nothing. A guard is the cheapest way to be shown each request's `ExecutionContext`. */
  readonly guard: CanActivate = {
    canActivate: (context: ExecutionContext) => {
      if (context.getType() === 'http') {
        context.getArgByIndex(0)[ENTRANCE] = new HttpEntrance(this.bound.http, context);
      }
      return true;
    },
  };

  constructor(
    private readonly settings: Settings,
    modules: ModulesContainer,
    private readonly config: ApplicationConfig,
    private readonly adapterHost: HttpAdapterHost,
  ) {
    if ([...modules.values()].filter((host) => host.providers.has(APPLICATION)).length > 1) {
      misdeclared('Import ModelithModule once, in the root module: it serves all the others');
    }
    this.routes = routesOf(modules);
    this.mistakes = mistakesOf(this.routes);
    for (const route of this.routes) {
      this.bind(route);
    }
    // The document is usually made before the app starts. If a model is wrong, the app will not start.
    if (!this.mistakes.length) {
      documentRoutes(this.routes, settings.options);
    }
  }

  find(handler: Callable, transport: Transport): BoundRoute | undefined {
    return this.bound[transport].get(handler);
  }

  onModuleInit(): void {
    // A hybrid app calls this for its microservices too.
    if (this.hasStarted) {
      return;
    }
    const { errors, warnings } = checkRoutes(this.routes, this.settings, this.config.getGlobalPipes());
    const problems = [...this.mistakes, ...errors];
    if (problems.length) {
      misdeclared(['ModelithModule cannot start:', ...problems].join('\n- '));
    }
    const interceptors = this.config.getGlobalInterceptors();
    const doubts = this.routes.flatMap((route) => doubtsAboutResponse(route, this.settings, interceptors));
    [...warnings, ...doubts].forEach((warning) => this.logger.warn(warning));
    this.relieveGlobals();
    const adapter = this.adapterHost.httpAdapter;
    if (adapter) {
      const dump = { naming: this.settings.options.naming, coerce: true };
      searchReplies(adapter, dump, (request) => request?.[ENTRANCE as never]?.call?.written);
      admitMultipart(adapter);
    }
    this.hasStarted = true;
  }

  onModuleDestroy(): void {
    this.config.getGlobalInterceptors().forEach((interceptor) => relievedInterceptors.delete(interceptor));
  }

  private bind(route: Route): void {
    const bound = new BoundRoute(route, this.settings);
    this.bound[route.transport].set(route.handler, bound);
    if (route.transport === 'http') {
      passRequest(route.controller, route.key);
    }
    if (bound.isPipe) {
      enhance(route, NEST.pipes, this);
    }
    if (bound.isInterceptor) {
      enhance(route, NEST.interceptors, this);
    }
  }

  private relieveGlobals(): void {
    const interceptors = this.config.getGlobalInterceptors().filter(isModelEnhancer);
    interceptors.forEach((interceptor) => relievedInterceptors.add(interceptor));
    for (const { constructor } of [...this.config.getGlobalPipes().filter(isModelEnhancer), ...interceptors]) {
      this.logger.warn(`The module does the work of the global ${constructor.name}. Move its options to forRoot.`);
    }
  }
}
