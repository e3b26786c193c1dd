import { misdeclared, resolveType, type Type } from '../../engine';
import { type Callable, type Dictionary, lineageOf } from '../../support';
import type { PerRequest } from '../routes/call';
import { NEST, RETURNS } from '../routes/metadata-keys';

/** The options of `@Returns`. */
export interface ReturnsOptions {
  /** The status of the response, as `@HttpCode` sets it. */
  status?: number;
  /** The groups whose fields are sent, in place of the module's. */
  groups?: PerRequest<readonly string[] | undefined>;
}

/** What `@Returns` was told. */
export interface Returned extends ReturnsOptions {
  type: Type;
}

/** A prototype keeps what its methods return too, since a later decorator may replace a method and drop its metadata. */
const returnsOn = (prototype: object): [key: string | symbol, returned: Returned][] =>
  Reflect.getOwnMetadata(RETURNS, prototype) ?? [];

/** What `@Returns` says about a handler of a class. */
export function returnedBy(controller: Callable | undefined, handler: Callable): Returned | undefined {
  const own: Returned | undefined = Reflect.getMetadata(RETURNS, handler);
  if (own || !controller?.prototype) {
    return own;
  }
  const ofHandler = (link: Dictionary): ReturnType<typeof returnsOn> =>
    returnsOn(link).filter(([key]) => link[key as string] === handler);
  return lineageOf(controller.prototype).flatMap(ofHandler).at(-1)?.[1];
}

/**
 * Declares what a route sends. Its result is dumped as that type, and the OpenAPI document says so. On a controller,
 * `@Returns(asAny())` excuses the routes that declare nothing.
 *
 * @example
 * `@Get() @Returns([User]) findAll() { return this.users.find(); }`
 */
export function Returns(type: Type, options: ReturnsOptions = {}): MethodDecorator & ClassDecorator {
  if (typeof options !== 'object') {
    misdeclared('@Returns needs brackets and a type, as in @Returns(User)');
  }
  const stranger = Object.keys(options).find((name) => name !== 'status' && name !== 'groups');
  if (stranger) {
    misdeclared(`@Returns has no option "${stranger}": it takes status, groups`);
  }
  return (target: object, key?: string | symbol, descriptor?: PropertyDescriptor): void => {
    if (key === undefined && type != null && resolveType(type).kind === 'any') {
      Reflect.defineMetadata(RETURNS, { type } satisfies Returned, target);
      return;
    }
    if (typeof descriptor?.value !== 'function') {
      misdeclared('@Returns belongs on a method. Only @Returns(asAny()) can stand on a controller');
    }
    if (type == null) {
      const title = `${target.constructor.name}.${String(key)}`;
      misdeclared(`${title}: the type of @Returns is undefined, as in an import cycle: state it as () => Class`);
    }
    const returned: Returned = { ...options, type };
    Reflect.defineMetadata(RETURNS, returned, descriptor.value);
    if (typeof target !== 'function') {
      Reflect.defineMetadata(RETURNS, [...returnsOn(target), [key, returned]], target);
    }
    if (options.status) {
      Reflect.defineMetadata(NEST.status, options.status, descriptor.value);
    }
  };
}
