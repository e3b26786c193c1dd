import { DefinitionError, type Type } from '../../engine/layers';
import { assertLegacyCall } from '../legacy-call';
import { type BuilderOptions, builderOptionsOf, senderOf } from './builder';
import { loadJsonData } from './json-data';
import { type Binding, bindingsOf } from './parameters';
import { dataFrom, paramsFrom } from './payload';
import type { ApiRequest, Method } from './types';
import { fillPlaceholders, joinUrl } from './url';

/** The options of `@Get`, `@Post` and the other request decorators. */
export interface VerbOptions {
  /** The value of `{version}` for this method alone. */
  version?: string | number;
  /** The type that the response is loaded as. */
  returns?: Type;
}

/** Replaces a method with one that makes a request to the class's endpoint followed by `path`. */
type Verb = (path?: string, options?: VerbOptions) => MethodDecorator;

interface Route extends VerbOptions {
  method: Method;
  path: string;
  bindings: readonly Binding[];
}

const RESPONSE = { io: 'output' } as const;

/** Makes a method a GET request. */
export const Get = /* @__PURE__ */ verb('get');
/** Makes a method a HEAD request. */
export const Head = /* @__PURE__ */ verb('head');
/** Makes a method a POST request. */
export const Post = /* @__PURE__ */ verb('post');
/** Makes a method a PUT request. */
export const Put = /* @__PURE__ */ verb('put');
/** Makes a method a PATCH request. */
export const Patch = /* @__PURE__ */ verb('patch');
/** Makes a method a DELETE request. */
export const Delete = /* @__PURE__ */ verb('delete');
/** Makes a method an OPTIONS request. */
export const Options = /* @__PURE__ */ verb('options');

function verb(method: Method): Verb {
  const name = `@${method[0].toUpperCase()}${method.slice(1)}`;
  return (path = '', options = {}) => {
    if (typeof path !== 'string') {
      throw new DefinitionError(`${name} takes a path first: ${name}(), ${name}('{id}') or ${name}('', { returns })`);
    }
    return (target, key, descriptor: PropertyDescriptor | undefined) => {
      assertLegacyCall(key);
      if (typeof descriptor?.value !== 'function') {
        throw new DefinitionError(`${placeOf(target, key)}: ${name} belongs on a method`);
      }
      if ('returns' in options && options.returns === undefined) {
        throw new DefinitionError(
          `${placeOf(target, key)}: returns is undefined, as in an import cycle; write () => Class`,
        );
      }
      const route: Route = { ...options, method, path, bindings: bindingsOf(target, key) };
      descriptor.value = function (this: object | undefined, ...args: unknown[]): unknown {
        if (!this) {
          throw new TypeError(`${placeOf(target, key)} was called without its instance; bind it first`);
        }
        return call(this, route, args, placeOf(this, key));
      };
    };
  };
}

function call(self: object, route: Route, args: readonly unknown[], place: string): unknown {
  const options = builderOptionsOf(self, place);
  const request = requestFor(route, options, args, place);
  const send = senderOf(self, options, route.method, place);
  if (!send) {
    return request;
  }
  const response = send(request);
  return route.returns === undefined ? response : loadResponse(route.returns, response, place);
}

function requestFor(route: Route, options: BuilderOptions, args: readonly unknown[], place: string): ApiRequest {
  const values = new Map<string, unknown>();
  const version = route.version ?? options.version;
  if (version !== undefined) {
    values.set('version', version);
  }
  for (const { part, name, index } of route.bindings) {
    if (part === 'UrlParam') {
      values.set(name!, args[index]);
    }
  }

  const url = fillPlaceholders(joinUrl(options.endpoint ?? '', route.path), values, place);
  const params = paramsFrom(route.bindings, args, place);
  const data = dataFrom(route.bindings, args, place);
  return { method: route.method, url, ...(params && { params }), ...(data !== undefined && { data }) };
}

function loadResponse(type: Type, response: any, place: string): unknown {
  const loadBody = (body: unknown): unknown => {
    // As in `parse`, a bigint here stands for a long integer of the reply, which a number field takes if it is exact.
    return loadJsonData(type, body, RESPONSE);
  };
  if (typeof response?.then === 'function') {
    return response.then(loadBody);
  }
  if (typeof response?.subscribe === 'function') {
    throw new DefinitionError(
      `${place}: returns needs a value or a promise; pipe an Observable through loadAs instead`,
    );
  }
  return loadBody(response);
}

function placeOf(self: object, key: string | symbol): string {
  return `${(typeof self === 'function' ? self : self.constructor).name}.${String(key)}`;
}
