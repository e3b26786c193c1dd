import type { NestInterceptor } from '@nestjs/common';
import { catchError, concatMap, from, isObservable, type Observable } from 'rxjs';
import type { DumpOptions } from '../../api/dump';
import { type Dictionary, isObject, isThenable, type Type } from '../../engine/index';
import type { Call, RequestOptions } from '../routes/call';
import { andThen, type Eventually } from '../routes/eventually';
import { NEST } from '../routes/metadata-keys';
import { isModelEnhancer, takesResponse, typeAmong } from '../routes/parameters';
import { enhancersOf, type Route, statusOf } from '../routes/routes';
import { bodyKeyOf, isBinary, isEmptyEvent, isEvent, withData } from './bodies';
import {
  type DeclaredResponse,
  declaredResponseOf,
  documentedSuccessesOf,
  responseGroupsOf,
  returnedBy,
} from './declared-response';
import { ModelSearch } from './dump-models';
import { FallbackSerializer } from './fallback-serializer';
import { dumpFailure } from './misfit';

/** Whether something other than the module reads or sends what a handler returns. */
function isLeftAlone(route: Route): boolean {
  const { controller, key, handler } = route;
  const interceptors = enhancersOf(route, NEST.interceptors).filter(isModelEnhancer);
  const hasTypedInterceptor = interceptors.length > 0 && !!(typeAmong(interceptors) ?? returnedBy(handler));
  const repliesByHand = takesResponse(controller, key) && !Reflect.getMetadata(NEST.passthrough, controller, key);
  const isPage = Reflect.hasMetadata(NEST.template, handler) || Reflect.hasMetadata(NEST.redirect, handler);
  return hasTypedInterceptor || (route.transport === 'http' && (repliesByHand || isPage));
}

/** Turns what one route returns or throws into what is sent. It runs before any interceptor, a cache among them. */
export class ResponseWriter {
  private readonly declared: DeclaredResponse;
  private readonly groups: RequestOptions['groups'];
  private readonly fallback: FallbackSerializer | undefined;
  private readonly isLeftAlone: boolean;
  private readonly isSse: boolean;
  /** The handler can set another status, for which another type is documented. */
  private readonly dependsOnStatus: boolean;
  private readonly mayBeEmpty: boolean;

  constructor(
    private readonly route: Route,
    private readonly options: RequestOptions,
    fallback: NestInterceptor | undefined,
  ) {
    const setsStatus = route.transport === 'http' && takesResponse(route.controller, route.key);
    this.declared = declaredResponseOf(route);
    this.groups = responseGroupsOf(route) ?? options.groups;
    this.fallback = fallback && new FallbackSerializer(fallback, route);
    this.isLeftAlone = isLeftAlone(route);
    this.isSse = !!Reflect.getMetadata(NEST.sse, route.handler);
    this.dependsOnStatus = setsStatus && documentedSuccessesOf(route).size > 1;
    this.mayBeEmpty = setsStatus || statusOf(route) === 204 || !!this.declared.isOneOrMany;
  }

  /** Takes a value, a promise or an Observable, and gives the like. */
  send(result: unknown, call: Call): unknown {
    if (isThenable(result)) {
      return Promise.resolve(result).then(
        (value) => this.send(value, call),
        (error) => this.fail(error, call),
      );
    }
    return isObservable(result) ? this.sendEach(result, call) : this.write(result, call);
  }

  sendEach(results: Observable<unknown>, call: Call): Observable<unknown> {
    return results.pipe(
      catchError((error) => from(this.fail(error, call))),
      concatMap((value) => {
        const written = this.write(value, call);
        return isThenable(written) ? written : [written];
      }),
    );
  }

  /** Throws the error again, with the models in its body dumped. So every exception filter gets it that way. */
  async fail(error: unknown, call: Call): Promise<never> {
    const key = bodyKeyOf(error);
    if (key) {
      (error as Dictionary)[key] = await this.writeBody((error as Dictionary)[key], undefined, call, true);
    }
    throw error;
  }

  private write(value: unknown, call: Call): Eventually<unknown> {
    if (this.isLeftAlone || isBinary(value)) {
      return value;
    }
    const isWrapped = this.isSse || (this.route.transport === 'ws' && isObject(value) && 'event' in value);
    if (isWrapped && isEvent(value)) {
      return andThen(this.writeResult(value.data, call), (data) => withData(value, data));
    }
    if (this.isSse && isEmptyEvent(value)) {
      return value;
    }
    const isGenerator = isObject(value) && Symbol.asyncIterator in value;
    return isGenerator ? this.writeChunks(value as AsyncIterable<unknown>, call) : this.writeResult(value, call);
  }

  /** Since Nest 12 a handler can yield its response piece by piece. */
  private async *writeChunks(chunks: AsyncIterable<unknown>, call: Call): AsyncGenerator<unknown> {
    const { type } = this.declared;
    for await (const chunk of chunks) {
      const isData = isObject(chunk) && !isBinary(chunk);
      yield isData ? this.writeBody(chunk, Array.isArray(type) ? type[0] : type, call) : chunk;
    }
  }

  private writeResult(value: unknown, call: Call): Eventually<unknown> {
    if (value == null && this.mayBeEmpty) {
      return value;
    }
    const { type, isOneOrMany } = this.dependsOnStatus
      ? declaredResponseOf(this.route, call.context!.getArgByIndex(1).statusCode)
      : this.declared;
    const isMany = type && isOneOrMany && Array.isArray(value);
    return andThen(this.writeBody(value, isMany ? [type] : type, call), (written) => (call.written = written));
  }

  private writeBody(body: unknown, type: Type | undefined, call: Call, isError = false): Eventually<unknown> {
    if (!type && !isObject(body)) {
      return typeof body === 'bigint' ? String(body) : body;
    }
    return andThen(call.answer(this.groups), (groups) => {
      const dump: DumpOptions = { naming: this.options.naming, groups, coerce: true, complete: !!type };
      const write = (search: ModelSearch): unknown => this.dumpWith(search, body, type);
      if (!this.fallback) {
        return write(new ModelSearch({ dump }));
      }
      return this.fallback.serialize(write, dump, call.context!, isError);
    });
  }

  private dumpWith(search: ModelSearch, body: unknown, type: Type | undefined): unknown {
    try {
      return type ? search.dumpAs(type, body) : search.visit(body);
    } catch (error) {
      throw dumpFailure(this.route.title, type ?? search.lastType, error);
    }
  }
}
