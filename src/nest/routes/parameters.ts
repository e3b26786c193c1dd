import type { Callable, Dictionary, Type } from '../../engine/index';
import { NEST, STATED_TYPE, type Transport } from './metadata-keys';

/** Where a value comes from, as Nest tells a pipe. A payload and a GraphQL argument are a `body`. */
export type Source = 'body' | 'query' | 'param' | 'headers';

/** A parameter of a handler that takes what the client sent. */
export interface Parameter {
  index: number;
  source: Source;
  /** The key that it picks, if it does not take the whole. */
  name: string | undefined;
  /** What the compiler recorded as its type. */
  reflected: unknown;
  /** Its own pipes, each an instance or a class. */
  pipes: Dictionary[];
}

/** What is loaded, and where it comes from. */
export interface Argument {
  type: Type;
  source: Source | 'custom';
  name: string | undefined;
}

// Nest's RouteParamtypes. The other transports use 3 for their data, and the other numbers for other things.
const BODY = 3;
const HTTP_SOURCES: Record<string, Source | undefined> = { [BODY]: 'body', 4: 'query', 5: 'param', 6: 'headers' };
const OTHER_SOURCES: Record<string, Source | undefined> = { [BODY]: 'body' };
const RESPONSE_OR_NEXT = /^[12]:/;

/** Where a message handler gets its payload if none of its parameters is decorated. */
const DEFAULT_INDEXES: Partial<Record<Transport, number>> = { rpc: 0, ws: 1 };

/** What the parameter decorators of a method recorded, by `kind:index`. */
export const recordsOf = (controller: Callable, key: string): Record<string, Dictionary> | undefined =>
  Reflect.getMetadata(NEST.arguments, controller, key);

/** What the compiler recorded as the types of a method's parameters. */
export const reflectedTypesOf = (controller: Callable, key: string): unknown[] =>
  Reflect.getMetadata('design:paramtypes', controller.prototype, key) ?? [];

/** Whether a method takes `@Res()` or `@Next()`. */
export const takesResponse = (controller: Callable, key: string): boolean =>
  Object.keys(recordsOf(controller, key) ?? {}).some((id) => RESPONSE_OR_NEXT.test(id));

/** Whether a pipe or interceptor, or its class, is one of modelith's. */
export const isModelEnhancer = (enhancer: Dictionary): boolean => STATED_TYPE in (enhancer.prototype ?? enhancer);

/** The last type that some pipes or interceptors were given. */
export const typeAmong = (enhancers: Dictionary[]): Type | undefined =>
  enhancers.reduce<Type | undefined>((found, each) => each[STATED_TYPE] ?? found, undefined);

function defaultRecords(transport: Transport, count: number): Record<string, Dictionary> {
  const index = DEFAULT_INDEXES[transport];
  return index !== undefined && index < count ? { [`${BODY}:${index}`]: { index, pipes: [] } } : {};
}

/** A handler's parameters that take what the client sent, in order. */
export function parametersOf(controller: Callable, key: string, transport: Transport): Parameter[] {
  const reflected = reflectedTypesOf(controller, key);
  const records = recordsOf(controller, key) ?? defaultRecords(transport, reflected.length);
  const sources = transport === 'http' ? HTTP_SOURCES : OTHER_SOURCES;
  const parameters = Object.entries(records).flatMap(([id, { index, data, pipes, schema }]) => {
    const source = sources[id.split(':')[0]];
    // Since Nest 12 a parameter can name a Standard Schema, which Nest's own pipe applies and Swagger reads.
    if (!source || schema) {
      return [];
    }
    return { index, source, name: data || undefined, reflected: reflected[index], pipes: pipes.filter(Boolean) };
  });
  return parameters.sort((first, second) => first.index - second.index);
}
