import { shared } from '../config/state';
import { misdeclared } from '../errors/definition-error';
import { lineageOf } from '../support/objects';
import { type Callable, type Dictionary, isInstance } from '../support/values';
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

const sampled = shared('modelith.sampled.v1', new Set<Callable>());

/** Whether a class's constructor runs only to show its initial values. Its fields are not known until it returns. */
export const isBeingSampled = (type: Callable): boolean => sampled.has(type);

/** What `new` makes without arguments, or undefined if the constructor needs some. */
function sampleOf(type: Callable): Dictionary | undefined {
  sampled.add(type);
  try {
    return Reflect.construct(type, []);
  } catch (cause) {
    // A subclass without a constructor of its own has its parent's parameters.
    if (lineageOf(type.prototype).some((link) => link.constructor.length)) {
      return undefined;
    }
    return misdeclared(`new ${type.name}() threw "${cause}": let its constructor run without arguments`, { cause });
  } finally {
    sampled.delete(type);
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

/** The instance that a class's `create` makes of its fields' values. */
export function createdFrom({ create, sample }: Shape, values: Dictionary): Dictionary {
  const type = sample.constructor;
  const self = create!(values);
  return isInstance(self, type)
    ? self
    : misdeclared(
        `${type.name} gets no instance of itself from create: give it @modelOptions({ create }) that returns one`,
      );
}

/** An instance's fields as `create` takes them. */
export const valuesOf = ({ fields }: Shape, self: Dictionary): Dictionary =>
  Object.fromEntries(fields.filter(({ getter }) => !getter).map(({ key }) => [key, self[key]]));
