import { misdeclared } from '../errors/definition-error';
import { type Callable, type Dictionary, lineageOf } from '../support/values';
import type { Shape } from './schema';

/** Finds out how instances of a class are made: by `new`, or from the prototype if the constructor needs arguments. */
export function instantiationOf(
  type: Callable,
  dropsUndefined: boolean,
): Pick<Shape, 'create' | 'sample' | 'constructs'> {
  const construct = (): Dictionary => new (type as new () => Dictionary)();
  // Under `useDefineForClassFields`, a subclass of `partialOf` has a key for each field that it adds.
  const constructBare = (): Dictionary => {
    const self = construct();
    for (const key of Object.keys(self)) {
      if (self[key] === undefined) {
        delete self[key];
      }
    }
    return self;
  };
  try {
    const sample = construct();
    // A constructor that freezes its object leaves no way to fill it.
    if (Object.isExtensible(sample)) {
      return { create: dropsUndefined ? constructBare : construct, sample, constructs: !dropsUndefined };
    }
  } catch (cause) {
    // A subclass without a constructor of its own has its parent's parameters.
    if (!lineageOf(type.prototype).some((link) => link.constructor.length)) {
      misdeclared(`new ${type.name}() threw "${cause}": let its constructor run without arguments`, { cause });
    }
  }
  const create = (): Dictionary => Object.create(type.prototype);
  return { create, sample: create(), constructs: false };
}
