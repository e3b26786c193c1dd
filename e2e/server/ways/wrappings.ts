import { Scope, type Type } from '@nestjs/common';
import { Resolver } from '@nestjs/graphql';
import { UseCls } from 'nestjs-cls';
import { Span } from 'nestjs-otel';

type Method = (...args: any[]) => unknown;

/** One of the ways in which apps and libraries wrap a handler. */
export interface Wrapping {
  /** Stands on each handler, below Nest's own decorators. */
  below?: () => MethodDecorator;
  /** Stands on each handler, above them. */
  above?: () => MethodDecorator;
  /** Runs in the constructor, which returns what it does. */
  construct?: (instance: any) => object | void;
  /** Runs on each class once the app is created, and before it starts. */
  afterCreation?: (type: Type) => void;
  scope?: Scope;
  isInherited?: boolean;
}

function methodsOf(prototype: any): string[] {
  const own = Object.getOwnPropertyNames(prototype).filter((name) => name !== 'constructor');
  const parent = Object.getPrototypeOf(prototype);
  return parent === Object.prototype ? own : [...own, ...methodsOf(parent)];
}

const onInstance = (wrap: (method: Method, instance: object) => Method) => (instance: any) => {
  for (const name of methodsOf(Object.getPrototypeOf(instance))) {
    instance[name] = wrap(instance[name], instance);
  }
};

const onPrototype = (wrap: (method: Method) => Method) => (type: Type) => {
  for (const name of methodsOf(type.prototype)) {
    const method = type.prototype[name];
    const wrapper = wrap(method);
    Reflect.getMetadataKeys(method).forEach((key) =>
      Reflect.defineMetadata(key, Reflect.getMetadata(key, method), wrapper),
    );
    type.prototype[name] = wrapper;
  }
};

const inClosure = onInstance(
  (method, instance) =>
    (...args) =>
      method.apply(instance, args),
);

const withDeclaredArguments = (method: Method): Method =>
  function (this: object, ...args) {
    return method.apply(this, args.slice(0, method.length));
  };

const withLoggedArguments = (method: Method): Method =>
  function (this: object, ...args) {
    // Nest itself passes its own objects to a handler that takes the response, or that has no parameter.
    JSON.stringify(method.length ? args.filter((each) => typeof each?.send !== 'function') : []);
    return method.apply(this, args);
  };

const transactional = (): MethodDecorator => (_target, _key, descriptor: PropertyDescriptor) => {
  const method = descriptor.value;
  descriptor.value = async function (...args: unknown[]) {
    return method.apply(this, args);
  };
};

function behindProxy(instance: object): object {
  return new Proxy(instance, {
    get(target, key) {
      const member = Reflect.get(target, key);
      return typeof member === 'function' && key !== 'constructor' ? member.bind(target) : member;
    },
  });
}

/** Each under the first segment of its routes' paths. */
export const WRAPPINGS: Record<string, Wrapping> = {
  plain: {},
  inherited: { isInherited: true },
  closure: { construct: inClosure },
  bound: { construct: onInstance((method, instance) => method.bind(instance)) },
  proxy: { construct: behindProxy },
  scoped: { construct: inClosure, scope: Scope.REQUEST },
  decorated: { below: transactional },
  patched: { afterCreation: onPrototype(withDeclaredArguments) },
  logged: { afterCreation: onPrototype(withLoggedArguments) },
  otel: { above: () => Span() as MethodDecorator },
  cls: { above: () => UseCls() as MethodDecorator },
};

/** Puts a wrapping's decorators around Nest's own. */
export function wrapped({ above, below }: Wrapping, ...own: MethodDecorator[]): MethodDecorator {
  const decorators = [above?.(), ...own, below?.()].filter((each) => !!each);
  return (target, key, descriptor) => Reflect.decorate(decorators, target, key, descriptor) as typeof descriptor;
}

/** A class itself, or one that only inherits its handlers. */
export function declaredAs({ isInherited }: Wrapping, type: Type): Type {
  if (!isInherited) {
    return type;
  }
  class Heir extends type {}
  // GraphQL finds inherited handlers only in a class that is itself marked as a resolver.
  if (Reflect.hasMetadata('graphql:resolver_type', type)) {
    Resolver()(Heir);
  }
  return Heir;
}
