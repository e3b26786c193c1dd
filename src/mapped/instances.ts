import { modelOf } from '../engine/layers';
import {
  backingKeysOf,
  type Callable,
  descriptorOf,
  type Dictionary,
  hasPrivateState,
  type Key,
  lineageOf,
  put,
} from '../support';
import type { Mapping } from './mapping';

// How an instance of a mapped class comes by the state that its sources' members need.

/** For each instance, the object that holds the private state and arrow functions of a merged class's second source. */
export type Companions = WeakMap<object, Dictionary>;

/** The mapped classes whose sources have private state, which their own code does not show. */
export const statefulClasses = new WeakSet<Callable>();

/** Whether a class's members can run only on an object that its constructor made. */
export const isStateful = ({ prototype }: Callable): boolean =>
  hasPrivateState(Object.create(prototype)) ||
  lineageOf(prototype).some((link) => statefulClasses.has(link.constructor));

const ownFunctionsOf = (self: Dictionary): Key[] =>
  Reflect.ownKeys(self).filter((key) => typeof Object.getOwnPropertyDescriptor(self, key)!.value === 'function');

/** Runs a source's constructor on an instance of the mapped class, so that arrow functions and private state are its own. */
function constructAs(source: Callable, type: Callable): Dictionary {
  try {
    if (modelOf(source).shape().constructs) {
      return Reflect.construct(source, [], type);
    }
  } catch {
    // The constructor calls a method that the mapped class does not keep.
  }
  return Object.assign(Object.create(type.prototype), modelOf(source).shape().newInstance());
}

/** Only one constructor can make an object. The second source's makes a companion, whose data is that of `self`. */
function addSecond(self: Dictionary, source: Callable, companions: Companions): void {
  const { fields, newInstance } = modelOf(source).shape();
  const companion = newInstance();
  // A later class's field replaces an earlier one's, initial value included.
  for (const { key } of fields) {
    delete self[key];
  }
  Object.defineProperties(self, Object.getOwnPropertyDescriptors(companion));
  if (!isStateful(source) && !ownFunctionsOf(companion).length) {
    return;
  }

  const plainFields = fields.map(({ key }) => key).filter((key) => !descriptorOf(source.prototype, key));
  for (const key of [...Reflect.ownKeys(companion), ...plainFields]) {
    Reflect.defineProperty(companion, key, {
      get: () => self[key],
      set: (value) => put(self, key, value),
      configurable: true,
    });
  }
  companions.set(self, companion);
}

/** An instance with the initial values of the fields that a mapping keeps. */
export function newMapped(
  type: Callable,
  [first, second]: Callable[],
  { keeps }: Mapping,
  companions: Companions,
): Dictionary {
  const self = constructAs(first, type);
  const { fields } = modelOf(first).shape();
  const keepsAccessor = fields.some(({ key }) => keeps(key) && descriptorOf(first.prototype, key));
  // An accessor may keep its value under an undeclared key.
  const isBacking = (key: Key): boolean => keepsAccessor && !fields.some((field) => field.key === key);
  for (const key of Reflect.ownKeys(self)) {
    if (!keeps(key) && !isBacking(key)) {
      delete self[key];
    }
  }
  if (second) {
    addSecond(self, second, companions);
  }
  return self;
}

/** An instance that shows no key, yet has the state that its source's members need. Undefined if they need none. */
export function newPartial(type: Callable, source: Callable): Dictionary | undefined {
  const { fields, sample } = modelOf(source).shape();
  const setters = fields.filter(({ key }) => descriptorOf(source.prototype, key)?.set);
  if (!setters.length && !isStateful(source) && !ownFunctionsOf(sample).length) {
    return undefined;
  }

  const self = constructAs(source, type);
  for (const key of [
    ...Reflect.ownKeys(self),
    ...setters.flatMap((field) => backingKeysOf(source.prototype, field.key)),
  ]) {
    Reflect.defineProperty(self, key, { value: self[key], enumerable: false, writable: true, configurable: true });
  }
  for (const { key } of fields) {
    delete self[key];
  }
  return self;
}
