import { HttpException } from '@nestjs/common';
import { schemaOfInstance } from '../../engine';
import { type Dictionary, isObject } from '../../support';

// A StreamableFile, a Node stream or Express response, a web stream, a Blob or fetch Response.
const STREAM_METHODS = ['getStream', 'pipe', 'getReader', 'arrayBuffer'];

/** Whether a value is bytes or a stream, which the HTTP adapter has its own way to send. */
export function isBinary(value: unknown): boolean {
  if (!isObject(value) || Array.isArray(value) || schemaOfInstance(value)) {
    return false;
  }
  const isBytes = ArrayBuffer.isView(value) || value[Symbol.toStringTag as never] === 'ArrayBuffer';
  return isBytes || STREAM_METHODS.some((name) => typeof value[name] === 'function');
}

/** Whether a value is a server-sent event or a gateway's `WsResponse`, whose `data` is the body. */
export const isEvent = (value: unknown): value is Dictionary =>
  isObject(value) && 'data' in value && !schemaOfInstance(value);

/** The same event with other data. The usual fields are named, since a spread drops a `MessageEvent`'s getters. */
export function withData(source: Dictionary, data: unknown): Dictionary {
  const fields = ['event', 'type', 'id', 'retry', 'comment'].filter((key) => source[key] !== undefined);
  return { ...source, ...Object.fromEntries(fields.map((key) => [key, source[key]])), data };
}

/** Whether a server-sent event only keeps the connection alive, or sets its `retry`. */
export const isEmptyEvent = (value: unknown): boolean =>
  isObject(value) && Object.keys(value).every((key) => ['type', 'id', 'retry', 'comment'].includes(key));

/** The property in which one of Nest's exceptions keeps the body that the client gets, if that can hold a model. */
export function bodyKeyOf(error: any): string | undefined {
  const isHttp = error instanceof HttpException;
  if (!isHttp && typeof error?.getError !== 'function') {
    return undefined;
  }
  const key = isHttp ? 'response' : 'error';
  const body: unknown = (error as Dictionary)[key];
  return isObject(body) && !(body instanceof Error) ? key : undefined;
}
