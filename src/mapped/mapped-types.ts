import { assertChoice, assertKnownOptions, misdeclared, modelOf } from '../engine/layers';
import { cached, type Callable, type Class, type Key, lineageOf } from '../support';
import { mappedClass } from './mapped-class';
import type { Mapping } from './mapping';

/** A class that a mapped type returns. It can be extended. */
export type MappedClass<T> = new () => T;

/** The keys of a class that hold data, not methods. */
type DataKeys<T> = { [K in keyof T]-?: 0 extends 1 & T[K] ? K : T[K] extends Callable ? never : K }[keyof T];

type LeftWhole = Callable | Date | RegExp | Blob | Iterable<unknown> | { toFixed(): string };

/** A class's type with its nested classes partial too. */
export type DeepPartial<T> = T extends LeftWhole ? T : T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T;

/** The options of the mapped types. */
export interface MappedOptions {
  /** `'keep'` runs the source's invariants too, which must cope with missing fields. `'drop'` leaves them out with no warning. */
  invariants?: 'keep' | 'drop';
}

function invariantsOption(
  call: string,
  options: MappedOptions | undefined,
  ...others: string[]
): Mapping['invariants'] {
  assertKnownOptions(call, options, [...others, 'invariants']);
  assertChoice(`The option invariants of ${call}`, options?.invariants, ['keep', 'drop']);
  return options?.invariants ?? { droppedBy: call };
}

function partialClass(name: string, source: Callable, mapping: Omit<Mapping, 'keeps'>): any {
  // A getter computes from fields that a partial object may lack.
  const isGetter = (key: Key): boolean =>
    lineageOf(source.prototype).some((link) => {
      const descriptor = Object.getOwnPropertyDescriptor(link, key);
      return descriptor?.get && !descriptor.set;
    });
  return mappedClass(name + source.name, [source], { ...mapping, keeps: (key) => !isGetter(key), partial: true });
}

const deepPartials = { with: new WeakMap<Callable, Callable>(), without: new WeakMap<Callable, Callable>() };

/** One class for each source, so that a class can contain itself. */
const deepPartialOf = (source: Callable, invariants: Mapping['invariants']): Callable =>
  cached(deepPartials[invariants === 'keep' ? 'with' : 'without'], source, () =>
    partialClass('DeepPartial', source, { invariants, nested: (type) => deepPartialOf(type, invariants) }),
  );

/**
 * A class with every field optional. What it loads holds exactly the keys that were sent, as a PATCH needs.
 * With `deep`, so do the classes nested in it, but not the items of lists.
 * @example
 * class UserPatch extends partialOf(User) {}
 */
export function partialOf<T>(source: Class<T>, options: MappedOptions & { deep: true }): MappedClass<DeepPartial<T>>;
export function partialOf<T>(source: Class<T>, options?: MappedOptions & { deep?: boolean }): MappedClass<Partial<T>>;
export function partialOf(source: Class, options?: MappedOptions & { deep?: boolean }): unknown {
  const invariants = invariantsOption('partialOf', options, 'deep');
  return options?.deep ? deepPartialOf(source, invariants) : partialClass('Partial', source, { invariants });
}

function selection(
  verb: 'Pick' | 'Omit',
  source: Callable,
  keys: readonly PropertyKey[],
  options?: MappedOptions,
): any {
  const mapping: Mapping = {
    keeps: (key) => keys.includes(key) === (verb === 'Pick'),
    invariants: invariantsOption(`${verb.toLowerCase()}Of`, options),
  };
  return mappedClass(verb + source.name, [source], mapping, () => {
    const { fields, sample } = modelOf(source).shape();
    const stranger = keys.find((key) => !(key in sample) && !fields.some((field) => field.key === key));
    if (stranger !== undefined) {
      misdeclared(`${source.name} has no field "${String(stranger)}" to ${verb.toLowerCase()}`);
    }
  });
}

/**
 * A class with only the listed fields.
 * @example
 * class Login extends pickOf(User, ['email', 'password']) {}
 */
export const pickOf = <T, const K extends keyof T>(
  source: Class<T>,
  keys: readonly K[],
  options?: MappedOptions,
): MappedClass<Pick<T, K>> => selection('Pick', source, keys, options);

/**
 * A class without the listed fields.
 * @example
 * class NewUser extends omitOf(User, ['id']) {}
 */
export const omitOf = <T, const K extends keyof T>(
  source: Class<T>,
  keys: readonly K[],
  options?: MappedOptions,
): MappedClass<Omit<T, K>> => selection('Omit', source, keys, options);

/**
 * A class with the fields and invariants of both. Where both have a field, the second one's counts.
 * @example
 * class UserSearch extends mergeOf(UserFilter, Paging) {}
 */
export function mergeOf<A, B>(
  first: Class<A>,
  second: Class<B>,
  options?: MappedOptions,
): MappedClass<Omit<A, DataKeys<B>> & B> {
  // No field is missing here, so the invariants are kept whatever the option says.
  invariantsOption('mergeOf', options);
  return mappedClass(first.name + second.name, [first, second], { keeps: () => true, invariants: 'keep' });
}
