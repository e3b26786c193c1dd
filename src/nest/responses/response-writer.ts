import type { NestInterceptor } from '@nestjs/common';
import { catchError, concatMap, type Observable } from 'rxjs';
import type { DumpOptions } from '../../api/dump';
import { ModelSearch, resolveType, type Type } from '../../engine';
import { type Dictionary, isObject, isThenable, lazy } from '../../support';
import { Call, type RequestOptions } from '../routes/call';
import { andThen, type Eventually } from '../routes/eventually';
import { NEST } from '../routes/metadata-keys';
import { takesRequest, takesResponse } from '../routes/parameters';
import { schemasReachedFrom } from '../routes/reached-schemas';
import { type Route, statusOf } from '../routes/routes';
import { bodyKeyOf, isBinary, isEmptyEvent, isEvent, withData } from './bodies';
import { withoutFields } from './by-hand';
import {
  type DeclaredResponse,
  declaredResponseOf,
  documentedSuccessesOf,
  isLeftAlone,
  modelIn,
  responseGroupsOf,
  serializerOptionsOf,
} from './declared-response';
import { FallbackSerializer } from './fallback-serializer';
import { isHalfMoved, SearchBesideTransformer } from './half-moved';
import { likenessOf } from './likely-type';
import { dumpFailure } from './misfit';
import { markWritten, originOf, tameSerializerSchema } from './standard-serializer';
import { UndeclaredWatch } from './undeclared-watch';

/** How one body is dumped. */
interface Writing {
  type?: Type;
  /** Whether a required field that is missing is a mistake. */
  complete?: boolean;
  /** It is not the handler's result, but an exception's body or the envelope of an event. */
  isAside?: boolean;
}

function typeFor(
  result: unknown,
  { type, likelyType, isOneOrMany }: DeclaredResponse,
  isLikely: boolean,
): Type | undefined {
  const chosen = isLikely ? likelyType : type;
  const isMany = Array.isArray(result) && (isOneOrMany || isLikely);
  return chosen && isMany && !Array.isArray(chosen) ? [chosen] : chosen;
}

/** Whether a result consists of instances of its declared class, and only class-transformer can write those. */
function isOwnHalfMoved(result: unknown, type: Type | undefined): boolean {
  const items = Array.isArray(result) ? result : [result];
  return items.every((item) => isHalfMoved(item) && item.constructor === modelIn(type)?.type);
}

const hasWriteOnlyField = (type: Type | undefined): boolean =>
  !!type &&
  schemasReachedFrom(resolveType(type)).some(
    (schema) => schema.kind === 'model' && schema.shape().fields.some((field) => field.writeOnly),
  );

/** Turns what one route returns or throws into what is sent. It runs before any interceptor, a cache among them. */
export class ResponseWriter {
  /** Whether the app has bound a ClassSerializerInterceptor that gets what this writes. */
  hasOuterSerializer = false;
  private readonly declared: DeclaredResponse;
  private readonly groups: RequestOptions['groups'];
  private readonly fallback: FallbackSerializer | undefined;
  private readonly isLeftAlone: boolean;
  private readonly isSse: boolean;
  private readonly takesResponse: boolean;
  /** The handler can reach `res.json`, which cannot wait for the groups. */
  private readonly needsGroupsFirst: boolean;
  private readonly hasWriteOnly = lazy(() => hasWriteOnlyField(this.declared.type));
  private readonly hasSerializerSchema: boolean;
  /** The handler can set another status, for which another type is documented. */
  private readonly dependsOnStatus: boolean;

  constructor(
    private readonly route: Route,
    private readonly options: RequestOptions,
    fallback: NestInterceptor | undefined,
    private readonly watch: UndeclaredWatch,
  ) {
    tameSerializerSchema(route);
    this.declared = declaredResponseOf(route);
    this.groups = responseGroupsOf(route) ?? options.groups;
    this.fallback = fallback && new FallbackSerializer(fallback, route);
    this.isLeftAlone = isLeftAlone(route, route.handler);
    this.isSse = !!Reflect.getMetadata(NEST.sse, route.handler);
    this.takesResponse = route.transport === 'http' && takesResponse(route.controller, route.key);
    const hasAsyncGroups = this.groups?.constructor.name === 'AsyncFunction';
    const hasRequest = route.transport === 'http' && takesRequest(route.controller, route.key);
    this.needsGroupsFirst = this.takesResponse || (hasRequest && hasAsyncGroups);
    this.hasSerializerSchema = !!originOf(serializerOptionsOf(route).schema);
    this.dependsOnStatus = this.takesResponse && documentedSuccessesOf(route).size > 1;
  }

  /** The groups whose fields a call sends. */
  groupsIn(call: Call): Eventually<readonly string[] | undefined> {
    return call.answer(this.groups);
  }

  /** Gives a call the groups for a reply by hand. */
  prepare(call: Call): Eventually<unknown> {
    call.groups = this.groups;
    return this.needsGroupsFirst ? andThen(this.groupsIn(call), (groups) => (call.groups = groups)) : undefined;
  }

  /** Dumps a row that an interceptor gave in place of the result. A `writeOnly` field tells it from a dumped body. */
  trimStrayRow(body: unknown): unknown {
    if (!this.hasWriteOnly() || !isObject(body) || isBinary(body)) {
      return body;
    }
    const type = typeFor(body, this.declared, false) as Type;
    if (withoutFields(body, (field) => field.writeOnly, [resolveType(type)]) === body) {
      return body;
    }
    return this.dumpWith(new ModelSearch({ dump: { naming: this.options.naming, coerce: true } }), body, type);
  }

  /** Dumps each result, and the body of an exception. */
  send(results: Observable<unknown>, call: Call): Observable<unknown> {
    return this.dumpErrors(results, call).pipe(
      concatMap((value) => {
        const written = this.write(value, call);
        return isThenable(written) ? written : [written];
      }),
    );
  }

  /** Dumps only the body of an exception. */
  dumpErrors(results: Observable<unknown>, call: Call): Observable<unknown> {
    return results.pipe(catchError((error) => this.fail(error, call)));
  }

  /** Throws the error again, with the models in its body dumped. So every exception filter gets it that way. */
  private async fail(error: unknown, call: Call): Promise<never> {
    const key = bodyKeyOf(error);
    if (key) {
      (error as Dictionary)[key] = await this.writeBody((error as Dictionary)[key], { isAside: true }, call);
    }
    throw error;
  }

  private write(value: unknown, call: Call): Eventually<unknown> {
    if (isBinary(value) || (this.isLeftAlone && isLeftAlone(this.route, call.context!.getHandler()))) {
      return value;
    }
    const isWrapped = this.isSse || (this.route.transport === 'ws' && isObject(value) && 'event' in value);
    if (isWrapped && isEvent(value)) {
      return this.writeEvent(value, call);
    }
    if (this.isSse && isEmptyEvent(value)) {
      return value;
    }
    const isGenerator = isObject(value) && Symbol.asyncIterator in value;
    return isGenerator ? this.writeChunks(value as AsyncIterable<unknown>, call) : this.writeResult(value, call);
  }

  /** The declared type is that of an event's `data`. What stands beside it is kept, with its models dumped. */
  private writeEvent(event: Dictionary, call: Call): Eventually<unknown> {
    return andThen(this.writeResult(event.data, call), (data) => {
      const others = withData(event, undefined);
      return andThen(this.writeBody(others, { isAside: true }, call), (written) => ({ ...(written as object), data }));
    });
  }

  /** Since Nest 12 a handler can yield its response piece by piece. */
  private async *writeChunks(chunks: AsyncIterable<unknown>, call: Call): AsyncGenerator<unknown> {
    const declared = this.declared.type;
    const type = Array.isArray(declared) ? declared[0] : declared;
    for await (const chunk of chunks) {
      const isData = isObject(chunk) && !isBinary(chunk);
      yield isData ? this.writeBody(chunk, { type, complete: !!type }, call) : chunk;
    }
  }

  private writeResult(value: unknown, call: Call): Eventually<unknown> {
    const declared = this.dependsOnStatus
      ? declaredResponseOf(this.route, call.context!.getArgByIndex(1).statusCode)
      : this.declared;
    if (value == null && this.mayBeEmpty(declared)) {
      return value;
    }
    const likeness = declared.likelyType && likenessOf(value, modelIn(declared.likelyType));
    // A type that the route has beside it is better evidence than half the fields.
    const isPart = likeness === 'part' && !declared.type;
    const stated = typeFor(value, declared, likeness === 'whole' || isPart);
    const type = (this.fallback || this.hasOuterSerializer) && isOwnHalfMoved(value, stated) ? undefined : stated;
    if (!stated) {
      this.watch.notice(this.route, value, !!declared.likelyType);
    }
    return andThen(
      this.writeBody(value, { type, complete: !!type && !declared.mayBePartial && !isPart }, call),
      (written) => {
        if (this.hasSerializerSchema) {
          markWritten(written);
        }
        return (call.written = written);
      },
    );
  }

  private mayBeEmpty({ type, isOneOrMany, mayBeNull }: DeclaredResponse): boolean {
    const isLoose = isOneOrMany || mayBeNull || !type || resolveType(type).kind === 'any';
    return isLoose || this.takesResponse || statusOf(this.route) === 204;
  }

  private writeBody(
    body: unknown,
    { type, complete = false, isAside = false }: Writing,
    call: Call,
  ): Eventually<unknown> {
    if (!type && !isObject(body)) {
      return typeof body === 'bigint' ? String(body) : body;
    }
    return andThen(this.groupsIn(call), (groups) => {
      const dump: DumpOptions = { naming: this.options.naming, groups, coerce: true, complete };
      const write = (search: ModelSearch): unknown => this.dumpWith(search, body, type);
      if (!this.fallback) {
        return write(
          this.hasOuterSerializer && !isAside ? new SearchBesideTransformer(dump) : new ModelSearch({ dump }),
        );
      }
      return this.fallback.serialize(write, dump, call.context!, isAside);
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
