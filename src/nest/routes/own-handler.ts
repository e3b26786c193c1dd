// An interceptor costs a Nest request about a sixth more CPU, even one that does nothing. So the module takes no
// interceptor on an HTTP route. Nest calls a forwarder in the handler's place, and hands it the request as one more
// argument. A call from the program's own code, or from an app without the module, goes straight to the method.
import type { Callable, Dictionary } from '../../engine/index';
import { NEST } from './metadata-keys';
import { recordsOf, reflectedTypesOf } from './parameters';

/** Under this key the module leaves an `Entrance` on each HTTP request. */
export const ENTRANCE = Symbol.for('modelith.nest.entrance');

const FORWARDING = Symbol.for('modelith.nest.forwarding');

/** Runs a request's handler, with its arguments loaded and its result dumped. */
export interface Entrance {
  enter(handler: Callable, method: Callable, instance: object, args: unknown[]): unknown;
}

interface Forwarding {
  method: Callable;
  /** The index of the added argument, or -1. */
  requestIndex: number;
}

const forwardingOf = (handler: Dictionary): Forwarding | undefined =>
  Object.hasOwn(handler, FORWARDING) ? handler[FORWARDING] : undefined;

function forwarderTo(method: Callable): Callable {
  const forwarding: Forwarding = { method, requestIndex: -1 };

  function forwarder(this: object, ...args: any[]): unknown {
    const entrance: Entrance | undefined = args[forwarding.requestIndex]?.[ENTRANCE];
    if (!entrance) {
      return method.apply(this, args);
    }
    args.pop();
    return entrance.enter(forwarder, method, this, args);
  }

  Object.defineProperties(forwarder, {
    name: { value: method.name },
    length: { value: method.length },
    [FORWARDING]: { value: forwarding },
  });
  for (const key of Reflect.getMetadataKeys(method)) {
    Reflect.defineMetadata(key, Reflect.getMetadata(key, method), forwarder);
  }
  return Object.assign(forwarder, method);
}

/** A class's own forwarder to a method. Two controllers that inherit one method can then differ in its metadata. */
export function ownHandler(controller: Callable, key: string): Callable {
  const current = controller.prototype[key];
  const forwarding = forwardingOf(current);
  if (forwarding && Object.hasOwn(controller.prototype, key)) {
    return current;
  }
  const value = forwarderTo(forwarding?.method ?? current);
  Object.defineProperty(controller.prototype, key, { value, writable: true, configurable: true });
  return value;
}

/** Has Nest pass the request to a method's forwarder, after all other arguments. No pipe sees it, as with `@Req()`. */
export function passRequest(controller: Callable, key: string): void {
  const forwarding = forwardingOf(ownHandler(controller, key))!;
  const isInherited = !Reflect.hasOwnMetadata(NEST.arguments, controller, key);
  const records = Object.entries(recordsOf(controller, key) ?? {})
    .filter(([, record]) => !record[FORWARDING])
    // Swagger 12 takes a record that a class shares with its parent for a leftover.
    .map(([id, record]) => [id, isInherited ? { ...record } : record] as const);
  const counts = [forwarding.method.length, reflectedTypesOf(controller, key).length];
  const index = Math.max(...counts, ...records.map(([, record]) => record.index + 1));
  const added = { [`0:${index}`]: { index, pipes: [], [FORWARDING]: true } };
  Reflect.defineMetadata(NEST.arguments, { ...Object.fromEntries(records), ...added }, controller, key);
  forwarding.requestIndex = index;
}
