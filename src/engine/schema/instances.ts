import { misdeclared } from '../errors/definition-error';
import { lineageOf } from '../support/objects';
import type { Callable, Dictionary } from '../support/values';
import type { Shape } from './schema';

type Instantiation = Pick<Shape, 'newInstance' | 'sample' | 'constructs'>;

function withoutUndefined(self: Dictionary): Dictionary {
  for (const key of Object.keys(self)) {
    if (self[key] === undefined) {
      delete self[key];
    }
  }
  return self;
}

/** What `new` makes without arguments, or undefined if the constructor needs some. */
function sampleOf(type: Callable): Dictionary | undefined {
  try {
    return Reflect.construct(type, []);
  } catch (cause) {
    // A subclass without a constructor of its own has its parent's parameters.
    if (lineageOf(type.prototype).some((link) => link.constructor.length)) {
      return undefined;
    }
    return misdeclared(`new ${type.name}() threw "${cause}": let its constructor run without arguments`, { cause });
  }
}

/** Finds out how instances of a class are made: by `new`, or from the prototype if the constructor needs arguments. */
export function instantiationOf(type: Callable, isPartial: boolean): Instantiation {
  const sample = sampleOf(type);
  // A constructor that freezes its object leaves no way to fill it.
  if (!sample || !Object.isExtensible(sample)) {
    const newInstance = (): Dictionary => Object.create(type.prototype);
    return { newInstance, sample: newInstance(), constructs: false };
  }
  const construct = (): Dictionary => new (type as new () => Dictionary)();
  // Under `useDefineForClassFields`, a subclass of `partialOf` has a key for each field that it adds.
  const newInstance = isPartial ? (): Dictionary => withoutUndefined(construct()) : construct;
  return { newInstance, sample, constructs: !isPartial };
}
