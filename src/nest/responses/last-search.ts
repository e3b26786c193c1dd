// The second net, for models that come from outside a handler: in the exception of a guard, or from an interceptor.
import { type ExecutionContext, type HttpServer, Logger } from '@nestjs/common';
import { catchError, map, type Observable } from 'rxjs';
import { withModelsDumped } from '../../engine';
import { isObject } from '../../support';
import { Call, CALL, GUARDED, type RequestOptions } from '../routes/call';
import { bodyKeyOf, isBinary } from './bodies';
import { guardRepliesByHand } from './by-hand';

const FAILURE = { statusCode: 500, message: 'Internal server error' };

const searched = (body: unknown, { naming }: RequestOptions): unknown =>
  isObject(body) && !isBinary(body) ? withModelsDumped(body, { dump: { naming, coerce: true } }) : body;

/** Dumps the models in messages and events, which pass no HTTP adapter's `reply`. */
export function withModelsSearched(results: Observable<unknown>, options: RequestOptions): Observable<unknown> {
  return results.pipe(
    catchError((error) => {
      const key = bodyKeyOf(error);
      throw key ? Object.assign(error, { [key]: searched(error[key], options) }) : error;
    }),
    map((result) => searched(result, options)),
  );
}

/** What the last search asks about an app's routes. */
export interface Replies {
  /** Whether no interceptor can have changed the result of a call. */
  isFinal(call: Call): boolean;
  /** Trims a success that an interceptor may have given in place of the route's result. */
  trim(context: ExecutionContext, body: unknown): unknown;
}

/** Dumps the models in an app's HTTP replies. */
export function searchReplies(adapter: HttpServer, options: RequestOptions, { isFinal, trim }: Replies): void {
  const reply = adapter.reply.bind(adapter);
  let sending: unknown;
  adapter.reply = (response, body, status) => {
    // Fastify's reply has a `request`, and Node's a `req`.
    const request = response.request ?? response.req;
    const call: Call | undefined = request?.[CALL];
    try {
      sending = call && call.written === body && isFinal(call) ? body : searched(body, options);
      if (request?.[GUARDED] && call?.written !== body && (status ?? response.statusCode) < 400) {
        sending = trim(request[GUARDED], sending);
      }
    } catch (error) {
      // This may be an exception filter's reply, after which nothing would catch the error.
      new Logger('ModelithModule').error(error);
      return reply(response, FAILURE, FAILURE.statusCode);
    }
    try {
      return reply(response, sending, status);
    } finally {
      sending = undefined;
    }
  };
  guardRepliesByHand(adapter, (body) => body === sending);
}
