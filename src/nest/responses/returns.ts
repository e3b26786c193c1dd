import { misdeclared, resolveType, type Type } from '../../engine';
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
    Reflect.defineMetadata(RETURNS, { ...options, type } satisfies Returned, descriptor.value);
    if (options.status) {
      Reflect.defineMetadata(NEST.status, options.status, descriptor.value);
    }
  };
}
