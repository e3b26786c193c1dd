import type { IncomingMessage } from 'node:http';
import type { ExecutionContext, HttpServer } from '@nestjs/common';
import { resolveType } from '../../engine';
import { type Dictionary, isString } from '../../support';
import type { Settings } from '../module/options';
import { NEST } from '../routes/metadata-keys';
import type { Argument } from '../routes/parameters';
import { enhancersOn } from '../routes/routes';
import { addPart, fieldTypesOf, holds, rootOf } from './fields';
import { isJsonFor } from './json-parts';
import { showNested, type Views } from './nested-views';
import { partsOf } from './parts';
import { readAhead } from './read-ahead';
import { UnreadBody } from './unread-body';

/** What the module found in a multipart body, beside the texts that it made the request's `body`. */
export interface Reading {
  files: [name: string, file: File][];
  views: Views;
  /** Why the body is refused, unless an upload interceptor goes on to read it under limits of its own. */
  error?: unknown;
  /** What the guards got in place of such a body. */
  unread?: UnreadBody;
}

/** That of Express's JSON parser. */
const MAX_TEXT_BYTES = 100 * 1024;
const MAX_UPLOAD_BYTES = 10 * 1024 * 1024;

/** What Nest's file interceptors inject, on Express and on Fastify. */
const UPLOAD_OPTIONS = ['MULTER_MODULE_OPTIONS', 'MULTIPART_MODULE_OPTIONS'];

const readings = new WeakMap<object, Reading>();

const streamOf = (request: Dictionary): IncomingMessage => request.raw ?? request;

/** Whether something other than the module has begun to read a body. */
const isTaken = (stream: IncomingMessage): boolean => stream.readableEnded || stream.readableFlowing !== null;

/** Whether a request's body is a multipart form. */
export const isMultipart = ({ headers }: Dictionary): boolean =>
  /^multipart\/form-data/i.test(headers?.['content-type'] ?? '');

/** Fastify answers 415 to a type that it has no parser for. This one leaves the body for the module to read. */
export function admitMultipart(adapter: HttpServer): void {
  if (adapter.getType() === 'fastify') {
    // A parser that is registered by name, as @fastify/multipart's is, comes before this one.
    const leaveUnread = (_request: unknown, _body: unknown, done: (error: null) => void): void => done(null);
    adapter.getInstance().addContentTypeParser(/^multipart\/form-data(;|$)/, leaveUnread);
  }
}

function hasFileInterceptor(context: ExecutionContext): boolean {
  const interceptors = [context.getClass(), context.getHandler()].flatMap((on) => enhancersOn(on, NEST.interceptors));
  const dependencies = interceptors.flatMap((each) => Reflect.getMetadata(NEST.dependencies, each) ?? []);
  return dependencies.some(({ param }) => UPLOAD_OPTIONS.includes(param));
}

async function read(request: Dictionary, bodies: Argument[], settings: Settings): Promise<Reading> {
  const takesFiles = bodies.some(({ type }) => holds(resolveType(type), 'file'));
  const maxBytes = settings.maxMultipartBytes ?? (takesFiles ? MAX_UPLOAD_BYTES : MAX_TEXT_BYTES);
  const parts = await partsOf(await readAhead(streamOf(request), maxBytes), request.headers['content-type']);
  const fieldTypes = new Map(bodies.flatMap((argument) => [...fieldTypesOf(argument, settings.options)]));
  const body: Dictionary = Object.create(null);
  const files: Reading['files'] = [];
  for (const [name, value] of parts) {
    if (isString(value)) {
      addPart(body, name, value);
    } else if (isJsonFor(value, fieldTypes.get(rootOf(name)))) {
      addPart(body, name, await value.text());
    } else {
      files.push([name, value]);
    }
  }
  request.body = body;
  return { files, views: showNested(body, fieldTypes) };
}

/** Makes the texts of a multipart body the request's `body`, as multer does, in time for the guards to see them. */
export async function readBeforeGuards(
  context: ExecutionContext,
  bodies: Argument[],
  settings: Settings,
): Promise<void> {
  const [request, response] = context.getArgs();
  const stream = streamOf(request);
  if (isTaken(stream) || hasFileInterceptor(context)) {
    return;
  }
  // What was put back or left unread is dropped in the end, so that the connection can take another request.
  (response.raw ?? response).once('close', () => stream.resume());
  const reading = await read(request, bodies, settings).catch((error): Reading => {
    const unread = new UnreadBody();
    request.body = unread.standIn;
    return { files: [], views: new Map(), error, unread };
  });
  readings.set(request, reading);
  // A stream shows that it has lost its reader only on the next tick.
  await new Promise((resolve) => process.nextTick(resolve));
}

/** The module's reading of a body, unless something else has read it since. */
export const readingOf = (request: Dictionary): Reading | undefined =>
  isTaken(streamOf(request)) ? undefined : readings.get(request);

/** Refuses a body that the module could not read, if nothing else has, or if that kept a field from a guard. */
export function assertMultipartWasRead(request: Dictionary): void {
  const { error, unread } = readings.get(request) ?? {};
  if (!unread) {
    return;
  }
  if (request.body === unread.standIn && !Object.keys(request.body).length) {
    request.body = undefined;
  }
  if (readingOf(request) || (request.body !== unread.standIn && unread.hasMisled(request.body))) {
    throw error;
  }
}
