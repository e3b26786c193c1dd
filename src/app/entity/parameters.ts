import { injectionsOf, reflectedTypesOf, type Token } from './decorators';

/** What is declared of one constructor parameter. */
export interface Parameter {
  type: unknown;
  /** It has a default value, or follows one that has. */
  optional: boolean;
}

/** The parameters of the constructor that `new target()` runs, which may be a parent's. */
export function parametersOf(target: Token): Parameter[] {
  const reflected = reflectedTypesOf(target);
  const injected = injectionsOf(target);
  const count = Math.max(target.length, reflected?.length ?? 0, injected.length);

  const parent = Object.getPrototypeOf(target);
  if (count === 0 && !reflected && parent.prototype && !isBuiltIn(parent) && passesArgumentsOn(target)) {
    return parametersOf(parent);
  }
  return Array.from({ length: count }, (_, index) => {
    const stated = injected[index];
    if (stated) {
      return { type: stated(), optional: false };
    }
    return { type: reflected?.[index], optional: index >= target.length };
  });
}

/** Whether this is the platform's class. `Object`, `String` and the like are what interfaces and primitives emit. */
export function isBuiltIn(type: { name: string }): boolean {
  return (globalThis as Record<string, unknown>)[type.name] === type;
}

// Without metadata, only the source tells a class with no constructor from one whose constructor takes nothing.
// Compilers write the `super(...arguments)` form for a class that has fields and no constructor.
function passesArgumentsOn(target: Token): boolean {
  const source = Function.prototype.toString.call(target);
  return !/(?<![.\w$])constructor\s*\(/.test(source) || /\bsuper\(\s*\.\.\./.test(source);
}
