import { DefinitionError, reflectedOf } from '../../engine/layers';
import { assertLegacyCall } from '../legacy-call';
import { recordsNamed } from '../records';

/** A class that the app can hand out. An abstract one needs an override. */
export type Token<T = unknown> = abstract new (...args: any[]) => T;

type Injections = readonly ((() => Token) | undefined)[];

const INJECTIONS = /* @__PURE__ */ recordsNamed<Injections>('injections');
const REFLECTED = /* @__PURE__ */ recordsNamed<unknown[] | undefined>('reflected');

/** The types that the compiler emitted for the parameters of this class's own constructor. */
export function reflectedTypesOf(target: object): unknown[] | undefined {
  return REFLECTED.get(target) ?? reflectedOf('design:paramtypes', target);
}

/** Copies the emitted types, which a polyfill that is imported later may forget. */
function keepReflectedTypes(target: object): void {
  REFLECTED.set(reflectedTypesOf(target), target);
}

/** Names the class of a constructor parameter: for compilers that emit no metadata, and for interfaces. */
export function Inject(type: () => Token): ParameterDecorator {
  if (typeof type !== 'function' || /^class\b/.test(String(type))) {
    throw new DefinitionError('@Inject takes a function that returns the class: @Inject(() => TheClass)');
  }
  return (target, method, index) => {
    if (method !== undefined || typeof index !== 'number') {
      throw new DefinitionError(`@Inject belongs on a constructor parameter, not on ${String(method ?? 'a class')}`);
    }
    const types = [...injectionsOf(target)];
    types[index] = type;
    INJECTIONS.set(types, target);
    keepReflectedTypes(target);
  };
}

/** What `@Inject` says of this class's own constructor, by parameter. */
export function injectionsOf(target: object): Injections {
  return INJECTIONS.get(target) ?? [];
}

// It is the presence of a decorator that makes the compiler emit the parameters' types.
function layer(): ClassDecorator;
function layer(bareTarget?: unknown): ClassDecorator {
  // Written bare, the function below would take the class's place.
  if (typeof bareTarget === 'function') {
    throw new DefinitionError(`${bareTarget.name}: write @Module(), @Controller() and @Service() with parentheses`);
  }
  return (target, context?: unknown) => {
    assertLegacyCall(context);
    keepReflectedTypes(target);
  };
}

/** The decorators that mark an application's layers, so that `createApp` can build their constructor parameters. */
export const Entity = {
  Decorators: {
    /** Marks a class that gathers one feature's parts, or other modules. */
    Module: layer,
    /** Marks a class that turns a user's actions into calls of services. */
    Controller: layer,
    /** Marks a class that holds business logic. */
    Service: layer,
  },
} as const;
