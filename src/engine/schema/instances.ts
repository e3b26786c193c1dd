import { type Callable, type Dictionary, isInstance, lineageOf, put } from '../../support';
import { shared } from '../config/state';
import { misdeclared } from '../errors/definition-error';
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
export const isBeingSampled = (type: Callable): boolean => sampled.size > 0 && sampled.has(type);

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

/** The values as an object that takes each key out of `unread` when it is read. */
function watchingReads(values: Dictionary, unread: Set<string>): Dictionary {
  const watched: Dictionary = {};
  for (const key of [...unread]) {
    const read = (): unknown => {
      unread.delete(key);
      return values[key];
    };
    Object.defineProperty(watched, key, {
      get: read,
      set: (value) => put(values, key, value),
      enumerable: true,
      configurable: true,
    });
  }
  return watched;
}

/** The instance that a class's `create` makes of its fields' values. Those that it does not look at are assigned. */
export function createdFrom({ create, sample }: Shape, values: Dictionary): Dictionary {
  const { name } = sample.constructor;
  const unread = new Set(Object.keys(values).filter((key) => values[key] !== undefined));
  const self = create!(watchingReads(values, unread));
  if (!isInstance(self, sample.constructor)) {
    misdeclared(`${name} gets no instance of itself from create: give it @modelOptions({ create }) that returns one`);
  }
  for (const key of unread) {
    const isKept = Object.is(self[key], values[key]) || Reflect.set(self, key, values[key]);
    if (!isKept) {
      misdeclared(`${name}.${key} would be lost: have create pass it to the constructor`);
    }
  }
  return self;
}

/** An instance's fields as `create` takes them. */
export const valuesOf = ({ fields }: Shape, self: Dictionary): Dictionary =>
  Object.fromEntries(fields.filter(({ getter }) => !getter).map(({ key }) => [key, self[key]]));
