import { asNullable } from '../../as/containers';
import { isList, type Model, resolveType, schemasIn, type Type } from '../../engine';
import type { Callable, Dictionary } from '../../support';
import { NEST, RETURNS, SWAGGER } from '../routes/metadata-keys';
import { isModelEnhancer, takesResponse, typeAmong } from '../routes/parameters';
import { enhancersOf, returnTypeOf, type Route, statusOf } from '../routes/routes';
import { declared, inherited, isOurs, pluginRecords, schemaOptionsOf, statedType } from '../routes/swagger-metadata';
import { describesError } from './likely-type';
import { returnedBy, type ReturnsOptions } from './returns';
import { originOf } from './standard-serializer';

/** What a route says that it sends. */
export interface DeclaredResponse {
  type: Type | undefined;
  /** `@SerializeOptions` names the type of one item, and Nest applies it to each item of a list. */
  isOneOrMany?: boolean;
  /** Swagger's plugin may have written the type, and it takes `Promise<User | null>` for `User`. */
  mayBeNull?: boolean;
  /** The plugin is known to be in use, and must not turn a result that lacks a field into a 500. */
  mayBePartial?: boolean;
  /** The type of an `@ApiResponse` with no status. That may describe the result, or, as a default response, an error. */
  likelyType?: Type;
}

const isSuccess = (code: string): boolean => code.startsWith('2');

const ifOurs = (type: unknown): Type | undefined =>
  typeof type === 'function' && isOurs(type) ? (type as Type) : undefined;

/** Whether `@Returns(asAny())` on its controller excuses a route from declaring a type. */
export const isExcused = ({ controller }: Route): boolean => Reflect.hasMetadata(RETURNS, controller);

/** The `@SerializeOptions` of a route, or else of its class. */
export const serializerOptionsOf = ({ controller, handler }: Route): Dictionary =>
  Reflect.getMetadata(NEST.serializer, handler) ?? Reflect.getMetadata(NEST.serializer, controller) ?? {};

/** The groups that a route names for its response. */
export function responseGroupsOf(route: Route): ReturnsOptions['groups'] {
  const { groups, schema } = serializerOptionsOf(route);
  return returnedBy(route.controller, route.handler)?.groups ?? groups ?? originOf(schema)?.options?.groups;
}

/** Whether something other than the module reads or sends what a route returns. Nest reads some of that from `called`. */
export function isLeftAlone(route: Route, called: Callable): boolean {
  const { controller, key } = route;
  const interceptors = enhancersOf(route, NEST.interceptors).filter(isModelEnhancer);
  const hasTypedInterceptor = interceptors.length > 0 && !!(typeAmong(interceptors) ?? returnedBy(controller, called));
  const repliesByHand = takesResponse(controller, key) && !Reflect.getMetadata(NEST.passthrough, controller, key);
  const isPage = Reflect.hasMetadata(NEST.template, called) || Reflect.hasMetadata(NEST.redirect, called);
  return hasTypedInterceptor || (route.transport === 'http' && (repliesByHand || isPage));
}

/** Whether an `@ApiResponse` says what its body is. Swagger's plugin writes `Object` where it cannot tell. */
export const hasBody = ({ type, schema, content, standardSchema }: Dictionary): boolean =>
  !!(schema ?? content ?? standardSchema) || (!!type && type !== Object);

const successesIn = (responses: Record<string, Dictionary> | undefined): Map<string, Dictionary> =>
  new Map(Object.entries(responses ?? {}).filter(([code, response]) => isSuccess(code) && hasBody(response)));

/** The successes that `@ApiResponse` gives a body, by status. A route's own replace its controller's. */
export function documentedSuccessesOf({ controller, handler }: Route): Map<string, Dictionary> {
  const own = successesIn(declared(SWAGGER.responses, handler));
  return own.size ? own : successesIn(inherited(SWAGGER.responses, controller));
}

/** The type of an `@ApiResponse`, if it is one of ours. */
export function documentedType(response: Dictionary): Type | undefined {
  const type = statedType(response);
  return type && response.nullable ? asNullable(type) : type;
}

/** The model that a response's `schema` refers to by `getSchemaPath`, alone or as a list, among its `@ApiExtraModels`. */
function referencedType({ controller, handler }: Route, { schema }: Dictionary): Type | undefined {
  const path: string | undefined = (schema?.items ?? schema)?.$ref;
  const extras = [inherited(SWAGGER.extraModels, controller), declared(SWAGGER.extraModels, handler)].flat();
  const isReferred = (each: Callable): boolean => !!path?.endsWith(`/${schemaOptionsOf(each).name ?? each.name}`);
  const model: Type | undefined = extras.filter(ifOurs).find(isReferred);
  return model && schema.items ? [model] : model;
}

function documentedIn(route: Route, successes: Map<string, Dictionary>, status: number): DeclaredResponse | undefined {
  const success = successes.get(String(status)) ?? successes.values().next().value;
  const type = success && (documentedType(success) ?? referencedType(route, success));
  return type && { type };
}

function serializedBy(options: Dictionary | undefined): DeclaredResponse | undefined {
  const type = originOf(options?.schema)?.type ?? ifOurs(options?.type);
  return type && { type, isOneOrMany: !(originOf(options?.schema) && isList(resolveType(type))) };
}

/** Swagger's plugin writes `@ApiResponse({ status, type })`, which cannot be told from the same words written by hand. */
function looksInferred(route: Route): boolean {
  const own = successesIn(declared(SWAGGER.responses, route.handler));
  const success = own.get(String(statusOf(route)));
  return own.size === 1 && !!success?.type && !success.description && !success.nullable;
}

/** The class that a type is, or is a list of. */
export const modelIn = (type: Type | undefined): Model | undefined =>
  type && schemasIn(resolveType(type)).find((schema) => schema.kind === 'model');

/** Whether Swagger's plugin has compiled a type's class. */
const showsPlugin = (type: Type | undefined): boolean => SWAGGER.pluginFactory in (modelIn(type)?.type ?? {});

function sendsNoMore(narrow: Type | undefined, wide: Type | undefined): boolean {
  const [inner, outer] = [narrow, wide].map((type) =>
    modelIn(type)
      ?.shape()
      .fields.filter((field) => !field.writeOnly),
  );
  return !!inner?.every(({ key }) => outer?.some((field) => field.key === key));
}

/** What the plugin may have written gives way to a narrower type that the app has stated, so that it leaks nothing. */
function inPlaceOfInferred(route: Route, documented: DeclaredResponse, status: number): DeclaredResponse {
  const { controller, handler } = route;
  const hasPlugin = showsPlugin(documented.type);
  const onClass = [
    documentedIn(route, successesIn(inherited(SWAGGER.responses, controller)), status),
    serializedBy(Reflect.getMetadata(NEST.serializer, controller)),
  ];
  const stated = [serializedBy(Reflect.getMetadata(NEST.serializer, handler)), ...(hasPlugin ? onClass : [])];
  const narrower = stated.find((each) => each && sendsNoMore(each.type, documented.type));
  return narrower ?? { ...documented, mayBeNull: true, mayBePartial: hasPlugin };
}

function likelyTypeOf({ handler }: Route): Type | undefined {
  const type = documentedType(declared(SWAGGER.responses, handler)?.default ?? {});
  const model = modelIn(type);
  return model && describesError(model) ? undefined : type;
}

/** The type that a route's result is dumped as, when it is sent with this status. */
export function declaredResponseOf(route: Route, status = statusOf(route)): DeclaredResponse {
  const { controller, key, handler } = route;
  const stated = returnedBy(controller, handler)?.type ?? typeAmong(enhancersOf(route, NEST.interceptors));
  if (stated) {
    return { type: stated };
  }
  const successes = documentedSuccessesOf(route);
  const documented = documentedIn(route, successes, status);
  if (documented) {
    return looksInferred(route) ? inPlaceOfInferred(route, documented, status) : documented;
  }
  const options = serializerOptionsOf(route);
  if (options.type || originOf(options.schema)) {
    return serializedBy(options) ?? { type: undefined, isOneOrMany: true };
  }
  const likelyType = successes.size ? undefined : likelyTypeOf(route);
  const reflected = ifOurs(returnTypeOf(route));
  if (reflected) {
    return { type: reflected, likelyType };
  }
  // Under swc, Swagger's compiler plugin records return types on the controller.
  const recorded = statedType(pluginRecords(controller)[key] ?? {});
  return recorded
    ? { type: recorded, mayBeNull: true, mayBePartial: true, likelyType }
    : { type: undefined, likelyType };
}
