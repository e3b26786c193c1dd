import { asNullable } from '../../as/containers';
import type { Callable, Dictionary, Type } from '../../engine/index';
import { NEST, RETURNS, SWAGGER } from '../routes/metadata-keys';
import { typeAmong } from '../routes/parameters';
import { enhancersOf, type Route, statusOf } from '../routes/routes';
import { declared, inherited, isOurs, pluginRecords, schemaOptionsOf, statedType } from '../routes/swagger-metadata';
import type { Returned, ReturnsOptions } from './returns';

/** What a route says that it sends. */
export interface DeclaredResponse {
  type: Type | undefined;
  /** `@SerializeOptions` names the type of one item, and Nest applies it to each item of a list. */
  isOneOrMany?: boolean;
}

const isSuccess = (code: string): boolean => code.startsWith('2');

const ifOurs = (type: unknown): Type | undefined =>
  typeof type === 'function' && isOurs(type) ? (type as Type) : undefined;

/** What `@Returns` says about a handler. */
export const returnedBy = (handler: Callable): Returned | undefined => Reflect.getMetadata(RETURNS, handler);

/** The `@SerializeOptions` of a route, or else of its class. */
export const serializerOptionsOf = ({ controller, handler }: Route): Dictionary =>
  Reflect.getMetadata(NEST.serializer, handler) ?? Reflect.getMetadata(NEST.serializer, controller) ?? {};

/** The groups that a route names for its response. */
export const responseGroupsOf = (route: Route): ReturnsOptions['groups'] =>
  returnedBy(route.handler)?.groups ?? serializerOptionsOf(route).groups;

/** Whether an `@ApiResponse` says what its body is. Swagger's plugin writes `Object` where it cannot tell. */
export const hasBody = ({ type, schema, content, standardSchema }: Dictionary): boolean =>
  !!(schema ?? content ?? standardSchema) || (!!type && type !== Object);

/** The successes that `@ApiResponse` gives a body, by status. A route's own replace its controller's. */
export function documentedSuccessesOf({ controller, handler }: Route): Map<string, Dictionary> {
  const successesIn = (responses?: Record<string, Dictionary>): [string, Dictionary][] =>
    Object.entries(responses ?? {}).filter(([code, response]) => isSuccess(code) && hasBody(response));
  const own = successesIn(declared(SWAGGER.responses, handler));
  return new Map(own.length ? own : successesIn(inherited(SWAGGER.responses, controller)));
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

/** The type that a route's result is dumped as, when it is sent with this status. */
export function declaredResponseOf(route: Route, status = statusOf(route)): DeclaredResponse {
  const { controller, key, handler } = route;
  const stated = returnedBy(handler)?.type ?? typeAmong(enhancersOf(route, NEST.interceptors));
  if (stated) {
    return { type: stated };
  }
  const successes = documentedSuccessesOf(route);
  const success = successes.get(String(status)) ?? successes.values().next().value;
  const documented = success && (documentedType(success) ?? referencedType(route, success));
  if (documented) {
    return { type: documented };
  }
  const serialized = serializerOptionsOf(route).type;
  if (serialized) {
    return { type: ifOurs(serialized), isOneOrMany: true };
  }
  const reflected = ifOurs(Reflect.getMetadata('design:returntype', controller.prototype, key));
  // Under swc, Swagger's compiler plugin records return types on the controller.
  return { type: reflected ?? statedType(pluginRecords(controller)[key] ?? {}) };
}
