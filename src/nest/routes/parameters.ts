import type { Type } from '../../engine';
import type { Callable, Dictionary } from '../../support';
import { ADDED, NEST, STATED_TYPE, type Transport } from './metadata-keys';

/** Where a value comes from, as Nest tells a pipe. A payload and a GraphQL argument are a `body`. */
export type Source = 'body' | 'query' | 'param' | 'headers';

/** Any decorated parameter of a handler. */
export interface Slot {
  index: number;
  /** Undefined for what no model describes, such as `@Req()`. */
  source: Source | 'custom' | undefined;
  /** The key that it picks, if it does not take the whole. */
  name: string | undefined;
  /** What the compiler recorded as its type. */
  reflected: unknown;
  /** Its own pipes, each an instance or a class. */
  pipes: Dictionary[];
  /** What its decorator recorded. A message handler with no decorated parameter has none for its payload. */
  record: Dictionary | undefined;
}

/** A parameter that takes a part of what the client sent. */
export interface Parameter extends Slot {
  source: Source;
}

/** What is loaded, and where it comes from. */
export interface Argument {
  type: Type;
  source: Source | 'custom';
  name: string | undefined;
  /** Nothing shows whether a missing body was never sent, or was sent in a form that no parser reads. */
  mayBeUnread?: boolean;
}

/** The id of a record that a custom decorator wrote has this in it. */
export const CUSTOM = '__customRouteArgs__';

// Nest's RouteParamtypes. The other transports use 3 for their data, and the other numbers for other things.
const HTTP_SOURCES: Record<string, Source | undefined> = { 3: 'body', 4: 'query', 5: 'param', 6: 'headers' };
const OTHER_SOURCES: Record<string, Source | undefined> = { 3: 'body' };
const RESPONSE_OR_NEXT = /^[12]:/;
const REQUEST = /^0:/;
const UPLOADS = /^[89]:/;

/** Where a message handler gets its payload if none of its parameters is decorated. */
const DEFAULT_INDEXES: Partial<Record<Transport, number>> = { rpc: 0, ws: 1 };

/** What the parameter decorators of a method recorded, by `kind:index`. */
export function recordsOf(controller: Callable, key: string): Record<string, Dictionary> | undefined {
  // A class decorator may have put another function in the place of the class that has the records.
  return Reflect.getMetadata(NEST.arguments, controller.prototype.constructor, key);
}

const hasRecord = (controller: Callable, key: string, kind: RegExp): boolean =>
  Object.keys(recordsOf(controller, key) ?? {}).some((id) => kind.test(id));

/** Whether a method takes `@Res()` or `@Next()`. */
export const takesResponse = (controller: Callable, key: string): boolean =>
  hasRecord(controller, key, RESPONSE_OR_NEXT);

/** Whether a method takes `@Req()`. */
export const takesRequest = (controller: Callable, key: string): boolean => hasRecord(controller, key, REQUEST);

/** Whether a method takes `@UploadedFile()` or `@UploadedFiles()`. */
export const takesUploads = (controller: Callable, key: string): boolean => hasRecord(controller, key, UPLOADS);

/** Whether a pipe or interceptor, or its class, is a ModelPipe or a ModelInterceptor. */
export const isModelEnhancer = (enhancer: Dictionary): boolean => STATED_TYPE in (enhancer.prototype ?? enhancer);

/** Whether the app itself bound a pipe or interceptor, and the module did not add it. */
export const isAppsOwn = (enhancer: Dictionary | undefined): boolean => !!enhancer && !(ADDED in enhancer);

/** The last type that some pipes or interceptors were given. */
export const typeAmong = (enhancers: Dictionary[]): Type | undefined =>
  enhancers.reduce<Type | undefined>((found, each) => each[STATED_TYPE] ?? found, undefined);

function undecoratedSlots(transport: Transport, reflected: unknown[]): Slot[] {
  const index = DEFAULT_INDEXES[transport];
  if (index === undefined || index >= reflected.length) {
    return [];
  }
  return [{ index, source: 'body', name: undefined, reflected: reflected[index], pipes: [], record: undefined }];
}

/** A handler's parameters, in order. */
export function slotsOf(controller: Callable, key: string, transport: Transport): Slot[] {
  const reflected: unknown[] = Reflect.getMetadata('design:paramtypes', controller.prototype, key) ?? [];
  const records = recordsOf(controller, key);
  if (!records) {
    return undecoratedSlots(transport, reflected);
  }
  const sources = transport === 'http' ? HTTP_SOURCES : OTHER_SOURCES;
  const own = Object.entries(records).filter(([, record]) => isAppsOwn(record));
  const slots = own.map(([id, record]): Slot => {
    const { index, data, pipes = [] } = record;
    return {
      index,
      source: id.includes(CUSTOM) ? 'custom' : sources[id.split(':')[0]],
      name: data && typeof data === 'string' ? data : undefined,
      reflected: reflected[index],
      pipes: pipes.filter(isAppsOwn),
      record,
    };
  });
  return slots.sort((first, second) => first.index - second.index);
}

/** Since Nest 12 a parameter can name a Standard Schema, which Nest's own pipe applies and Swagger reads. */
export const hasSchema = ({ record }: Slot): boolean => !!record?.schema;

/** Whether a parameter takes a part of what the client sent, and names no Standard Schema for it. */
export const isParameter = (slot: Slot): slot is Parameter =>
  !!slot.source && slot.source !== 'custom' && !hasSchema(slot);
