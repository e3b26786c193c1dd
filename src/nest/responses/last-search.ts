import { type HttpServer, Logger } from '@nestjs/common';
import type { DumpOptions } from '../../api/dump';
import { type Dictionary, isObject } from '../../engine/index';
import { isBinary } from './bodies';
import { withModelsDumped } from './dump-models';

const FAILURE = { statusCode: 500, message: 'Internal server error' };

/**
 * Dumps the models that reach an app's replies from outside a handler: in the exception of a guard or middleware, or
 * added by an interceptor. `writtenFor` gives the body that was already dumped for a request.
 */
export function searchReplies(
  adapter: HttpServer,
  dump: DumpOptions,
  writtenFor: (request: Dictionary | undefined) => unknown,
): void {
  const reply = adapter.reply.bind(adapter);
  adapter.reply = (response, body, status) => {
    // Fastify's reply has a `request`, and Node's a `req`.
    if (!isObject(body) || body === writtenFor(response.request ?? response.req) || isBinary(body)) {
      return reply(response, body, status);
    }
    let dumped: unknown;
    try {
      dumped = withModelsDumped(body, { dump });
    } catch (error) {
      // This may be an exception filter's reply, after which nothing would catch the error.
      new Logger('ModelithModule').error(error);
      return reply(response, FAILURE, FAILURE.statusCode);
    }
    return reply(response, dumped, status);
  };
}
