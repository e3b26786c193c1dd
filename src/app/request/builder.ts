import { DefinitionError } from '../../engine/layers';
import { assertLegacyCall } from '../legacy-call';
import { recordsNamed } from '../records';
import type { ApiRequest, Method, Transport } from './types';

/** What all the requests of a class have in common. */
export interface BuilderOptions {
  /** The start of each URL, such as `/api/{version}/cars`. */
  endpoint?: string;
  /** The value of `{version}`. */
  version?: string | number;
  /** The instance's method that sends the requests: one name, or a default and a name for any verb that differs. */
  apiServiceName?: string | Partial<Record<Method | 'default', string>>;
  /** Sends the requests that `apiServiceName` does not cover. */
  transport?: Transport;
}

const OPTIONS = /* @__PURE__ */ recordsNamed<BuilderOptions>('requestBuilder');

/** The options of a class, or else of its nearest parent that has some. */
function optionsOf(type: object | null): BuilderOptions | undefined {
  return type ? (OPTIONS.get(type) ?? optionsOf(Object.getPrototypeOf(type))) : undefined;
}

/** Marks a class whose methods are requests. A subclass inherits the options that it does not state. */
export function RequestBuilder(options: BuilderOptions = {}): ClassDecorator {
  if (typeof options !== 'object') {
    throw new DefinitionError("@RequestBuilder takes options: { endpoint: '/cars' }");
  }
  return (target, context?: unknown) => {
    assertLegacyCall(context);
    if (options.transport !== undefined && typeof options.transport !== 'function') {
      throw new DefinitionError(`${target.name}: transport should be a function, such as fetchTransport({ baseUrl })`);
    }
    OPTIONS.set({ ...optionsOf(target), ...options }, target);
  };
}

/** The options of an instance's class, or of the class itself for a static method. */
export function builderOptionsOf(self: object, place: string): BuilderOptions {
  const options = optionsOf(typeof self === 'function' ? self : self.constructor);
  if (!options) {
    throw new DefinitionError(`${place} has a verb, so its class needs @RequestBuilder({ endpoint })`);
  }
  return options;
}

/** What sends this request, if the class names anything. */
export function senderOf(self: object, options: BuilderOptions, method: Method, place: string): Transport | undefined {
  const names = options.apiServiceName;
  const name = typeof names === 'string' ? names : (names?.[method] ?? names?.default);
  if (name === undefined) {
    return options.transport;
  }

  const send = (self as Record<string, unknown>)[name];
  if (typeof send !== 'function') {
    throw new DefinitionError(`${place}: apiServiceName names "${name}", which is not a method of the instance`);
  }
  return (request: ApiRequest) => send.call(self, request);
}
