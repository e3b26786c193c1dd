import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { map, type Observable } from 'rxjs';
import { dump, type DumpOptions } from '../api/dump';
import { isDate, isObject, schemaOfInstance } from '../engine/index';
import { NEST, STATED_TYPE } from './metadata-keys';

// A StreamableFile, a Node stream or Express response, a web stream, a Blob or fetch Response.
const STREAM_METHODS = ['getStream', 'pipe', 'getReader', 'arrayBuffer'];

/** Whether the HTTP adapter has its own way to send a value. */
function isSentAsItIs(value: unknown): boolean {
  if (!isObject(value)) {
    return typeof value !== 'bigint';
  }
  if (schemaOfInstance(value)) {
    return false;
  }
  const isBinary = ArrayBuffer.isView(value) || value[Symbol.toStringTag as never] === 'ArrayBuffer';
  // Dumped, a Date would go out as bare text and no longer as JSON.
  return isBinary || isDate(value) || STREAM_METHODS.some((name) => typeof value[name] === 'function');
}

/** Dumps the models in a response: wire names, bigints as text, and no `writeOnly` field. */
export class ModelInterceptor implements NestInterceptor {
  constructor(private readonly options: DumpOptions = {}) {
    Object.defineProperty(this, STATED_TYPE, { value: options.as });
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    // Templates and GraphQL resolvers go on to read the instances, by property name.
    if (context.getType<string>() === 'graphql' || Reflect.hasMetadata(NEST.template, context.getHandler())) {
      return next.handle();
    }
    return next.handle().pipe(map((value) => (isSentAsItIs(value) ? value : dump(value, this.options))));
  }
}
