import type { ArgumentMetadata, CallHandler, ExecutionContext, NestInterceptor, PipeTransform } from '@nestjs/common';
import type { Observable } from 'rxjs';
import { type Callable, type Dictionary, isString, isThenable } from '../../engine/index';
import { earlierPass } from '../requests/handed-on';
import { hasUnfoundKeys } from '../requests/http-input';
import { loadInCall } from '../requests/load-argument';
import { type LoadedParameter, loadedParametersOf, modelPipesOf } from '../requests/loaded-parameters';
import { isForeignClass } from '../requests/reflected-types';
import { ResponseWriter } from '../responses/response-writer';
import { Call, runningCall } from '../routes/call';
import type { Eventually } from '../routes/eventually';
import { ENTRANCE } from '../routes/own-handler';
import type { Parameter } from '../routes/parameters';
import type { Route } from '../routes/routes';
import type { Settings } from './options';

/** Tells Nest's file interceptors to remove what they stored, as they do when a pipe refuses the request. */
const REJECTED_BY_PIPES = Symbol.for('nestjs:rejected-by-pipes');

const isDescribedBy = (parameter: Parameter, { type, data, metatype }: ArgumentMetadata): boolean =>
  parameter.source === type && parameter.name === (data || undefined) && parameter.reflected === metatype;

const isDefault = ({ pipes }: Parameter, value: unknown): boolean => pipes.some((pipe) => pipe.defaultValue === value);

/** What the module does for one route of one app. All that depends only on the route is settled here, at start-up. */
export class BoundRoute implements PipeTransform, NestInterceptor {
  private readonly loaded: LoadedParameter[];
  private readonly writer: ResponseWriter;

  constructor(
    readonly route: Route,
    private readonly settings: Settings,
  ) {
    this.loaded = loadedParametersOf(route);
    this.writer = new ResponseWriter(route, settings.options, settings.fallback.interceptor);
  }

  /** Whether Nest must run this as a pipe. Over HTTP, `enter` loads the arguments. */
  get isPipe(): boolean {
    return !!this.settings.fallback.pipe || (this.route.transport !== 'http' && this.loaded.length > 0);
  }

  /** Whether Nest must run this as an interceptor. Over HTTP that is only to show the request to a ModelPipe. */
  get isInterceptor(): boolean {
    const { transport, parameters } = this.route;
    const hasModelPipe = parameters.some((parameter) => modelPipesOf(this.route, parameter).length > 0);
    return hasModelPipe || transport === 'rpc' || transport === 'ws' || (transport === 'graphql' && this.isPipe);
  }

  callFor(context: ExecutionContext | undefined): Call {
    return new Call(this.route, this.settings, context);
  }

  /** Runs an HTTP handler on the arguments that Nest made for it. */
  enter(call: Call, method: Callable, instance: object, args: unknown[]): unknown {
    const loading = this.loadFrom(0, args, call);
    if (!isThenable(loading)) {
      return this.run(call, method, instance, args);
    }
    const reject = (error: unknown): never => {
      (call.context!.getArgByIndex(0) as Record<symbol, unknown>)[REJECTED_BY_PIPES] = true;
      throw error;
    };
    return loading.then(() => this.run(call, method, instance, args), reject);
  }

  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    if (isForeignClass(metadata.metatype)) {
      return this.transformForeign(value, metadata);
    }
    const parameter = this.route.transport !== 'http' && this.loaded.find((each) => isDescribedBy(each, metadata));
    const call = parameter && this.currentCall();
    return call ? this.load(parameter, value, call) : value;
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const { transport } = this.route;
    const call = transport === 'http' ? context.getArgByIndex(0)[ENTRANCE].callTo(this) : this.callFor(context);
    const results = runningCall.run(call, () => next.handle());
    return transport === 'rpc' || transport === 'ws' ? this.writer.sendEach(results, call) : results;
  }

  private currentCall(): Call | undefined {
    const call = runningCall.getStore();
    if (call?.route === this.route) {
      return call;
    }
    // Nest runs no interceptor for a field resolver, unless the app asks for it.
    return this.route.transport === 'graphql' ? this.callFor(undefined) : undefined;
  }

  private transformForeign(value: unknown, metadata: ArgumentMetadata): unknown {
    const { pipe } = this.settings.fallback;
    const parameter = this.route.parameters.find((each) => isDescribedBy(each, metadata));
    // Text for a class is an id, which the parameter's own pipe looks up.
    const isLookedUp = isString(value) && !!parameter?.pipes.length;
    return pipe && !isLookedUp ? pipe.transform(value, metadata) : value;
  }

  private load(parameter: LoadedParameter, value: unknown, call: Call): Eventually<unknown> {
    if (isDefault(parameter, value) && !hasUnfoundKeys(parameter, call)) {
      return value;
    }
    const earlier = earlierPass(value);
    const options = earlier ? { ...earlier.options, ...this.settings.options } : this.settings.options;
    return loadInCall(parameter, earlier ? earlier.input : value, options, call);
  }

  /** Loads the arguments in order, and gives a promise only if one of them has to wait. */
  private loadFrom(start: number, args: Dictionary, call: Call): Eventually<void> {
    for (let position = start; position < this.loaded.length; position++) {
      const parameter = this.loaded[position];
      const value = this.load(parameter, args[parameter.index], call);
      if (isThenable(value)) {
        return Promise.resolve(value).then((settled) => {
          args[parameter.index] = settled;
          return this.loadFrom(position + 1, args, call);
        });
      }
      args[parameter.index] = value;
    }
  }

  private run(call: Call, method: Callable, instance: object, args: unknown[]): unknown {
    let result: unknown;
    try {
      result = method.apply(instance, args);
    } catch (error) {
      return this.writer.fail(error, call);
    }
    return this.writer.send(result, call);
  }
}
