import { RequestMethod } from '@nestjs/common';
import { type Dictionary, isString } from '../../support';
import { isForeignClass } from '../requests/reflected-types';
import {
  declaredResponseOf,
  documentedSuccessesOf,
  isExcused,
  isLeftAlone,
  serializerOptionsOf,
} from '../responses/declared-response';
import { NEST, SWAGGER } from '../routes/metadata-keys';
import { enhancersOf, isKindOf, returnTypeOf, type Route, statusOf } from '../routes/routes';
import { declared, innermost } from '../routes/swagger-metadata';
import { installedAmong } from './installed';

const PRIMITIVES: unknown[] = [String, Number, Boolean, BigInt, Date];
const STREAMS = ['StreamableFile', 'Stream', 'ReadableStream', 'Uint8Array', 'Blob'];
const EVENT_HANDLER = 2;

const isPrimitiveOrStream = (type: unknown): boolean =>
  PRIMITIVES.includes(type) || (typeof type === 'function' && STREAMS.some((name) => isKindOf(type, name)));

/** `Promise<void>` is reflected as any other promise, but an async method without the word `return` can give no value. */
function neverReturns({ handler }: Route): boolean {
  const source = String(handler);
  return /^async [\w$]+\(/.test(source) && !/\breturn\b/.test(source);
}

function sendsNoJson(route: Route): boolean {
  const { handler } = route;
  const headers: Dictionary[] = Reflect.getMetadata(NEST.headers, handler) ?? [];
  const contentType = headers.find(({ name }) => name.toLowerCase() === 'content-type')?.value;
  const isHead = Reflect.getMetadata(NEST.method, handler) === RequestMethod.HEAD;
  const isEventHandler = route.transport === 'rpc' && Reflect.getMetadata(NEST.messageKind, handler) === EVENT_HANDLER;
  return (
    isHead || isEventHandler || statusOf(route) === 204 || (isString(contentType) && !contentType.includes('json'))
  );
}

function isDocumentedAsPrimitive(route: Route): boolean {
  const successes = [...documentedSuccessesOf(route).values()];
  const isPrimitive = ({ type, schema }: Dictionary): boolean =>
    isPrimitiveOrStream(innermost(type)) || ['string', 'number', 'integer', 'boolean'].includes(schema?.type);
  return successes.length ? successes.every(isPrimitive) : !!declared(SWAGGER.responses, route.handler)?.[204];
}

/** Whether an interceptor is the one that runs class-transformer. */
export const isClassSerializer = (interceptor: Dictionary): boolean =>
  isKindOf(interceptor, 'ClassSerializerInterceptor');

/** Whether the app's class-transformer or Standard Schema serializer knows what a route returns. */
function isLeftToSerializer(route: Route, serializers: Dictionary[]): boolean {
  const { type, schema } = serializerOptionsOf(route);
  const hasSchemaSerializer = serializers.some((each) => isKindOf(each, 'StandardSchemaSerializerInterceptor'));
  const hasClass = !!type || isForeignClass(returnTypeOf(route));
  return (hasClass && serializers.some(isClassSerializer)) || (!!schema && hasSchemaSerializer);
}

/** Whether nothing says what a route sends, and the app has not excused it. */
export function declaresNothing(route: Route, interceptors: Dictionary[]): boolean {
  if (route.transport === 'graphql' || isExcused(route) || isLeftAlone(route, route.handler)) {
    return false;
  }
  const serializers = [...interceptors, ...enhancersOf(route, NEST.interceptors)];
  return !declaredResponseOf(route).type && !isLeftToSerializer(route, serializers);
}

/** Whether a route may return an object. `void` and a return type that is not annotated are both reflected as none. */
function mayReturnData(route: Route): boolean {
  const reflected = returnTypeOf(route);
  const returnsNoData = !reflected || isPrimitiveOrStream(reflected) || neverReturns(route);
  return !returnsNoData && !sendsNoJson(route) && !isDocumentedAsPrimitive(route);
}

/** Whether a route is of an installed package, and so not the app's to change. */
export const isInstalled = ({ controller }: Route): boolean => installedAmong([controller]).size > 0;

/** Of the routes that declare nothing, those that are worth naming at start-up. */
export function worthNaming(routes: Route[]): Route[] {
  const candidates = routes.filter(mayReturnData);
  const installed = installedAmong([...new Set(candidates.map(({ controller }) => controller))]);
  return candidates.filter(({ controller }) => !installed.has(controller));
}

/** The message that names routes whose responses have no declared type. */
export function undeclaredMessageOf(routes: Route[]): string {
  const lines = routes.map((route) => {
    const type = returnTypeOf(route) === Array ? '[Model]' : 'Model';
    return `${route.title}: add @Returns(${type})`;
  });
  return [
    'These routes do not declare what they return, so every column of a row or an entity is sent:',
    ...lines,
    "To send a result as it is, add @Returns(asAny()) to the route or its controller. The lint rule modelith/declare-returns finds these, and undeclared: 'allow' turns this check off.",
  ].join('\n  ');
}
