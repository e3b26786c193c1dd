import { hasDumpingToJson, setDumpingToJson } from '../api/to-json';
import {
  declaresInvariants,
  DUMP,
  dumpWith,
  hiddenKeysOf,
  hideFromInspect,
  hidesFromInspect,
  INSPECT,
  modelOf,
  planFor,
  recordClass,
} from '../engine/layers';
import { backingKeysOf, type Callable, descriptorOf, type Dictionary, type Key, lineageOf } from '../support';
import { type Companions, isStateful, newMapped, newPartial, statefulClasses } from './instances';
import { borrowFrom, type Mapping, merged, warnOfDroppedInvariants } from './mapping';

/** The static key under which a class may keep a decorator that each of its mapped types gets too. */
export const ON_MAPPED = Symbol.for('modelith.onMapped.v1');

/** A member that runs on the companion of the object that it is called on. */
function onCompanion(descriptor: PropertyDescriptor, companions: Companions): PropertyDescriptor {
  const forwarding = (member: Callable) =>
    function (this: object, ...parameters: unknown[]): unknown {
      const companion = companions.get(this) ?? this;
      const result = member.apply(companion, parameters);
      return result === companion ? this : result;
    };
  const parts = Object.entries(descriptor).map(([name, part]) => [
    name,
    typeof part === 'function' ? forwarding(part) : part,
  ]);
  return Object.fromEntries(parts);
}

/** An accessor that has no value until it is set, and is then a key of the patch like any other. */
const untilSet = (key: Key, { get, set }: PropertyDescriptor): PropertyDescriptor => ({
  configurable: true,
  get: () => undefined,
  set(this: object, value) {
    set!.call(this, value);
    Object.defineProperty(this, key, { get, set, enumerable: true, configurable: true });
  },
});

function copyMembers(target: object, source: Callable, { keeps, partial }: Mapping, companions?: Companions): void {
  for (const link of lineageOf(source.prototype)) {
    for (const key of Reflect.ownKeys(link).filter((each) => each !== 'constructor' && keeps(each))) {
      let descriptor = Object.getOwnPropertyDescriptor(link, key)!;
      if (partial && descriptor.set) {
        descriptor = untilSet(key, descriptor);
      }
      Object.defineProperty(target, key, companions ? onCompanion(descriptor, companions) : descriptor);
    }
  }
}

/** Stands in for a `toJSON` that was left out, since that one may be what kept hidden fields out of JSON. */
function toJSON(this: Dictionary): Dictionary {
  const hidden = hiddenKeysOf(this, planFor(DUMP)).flatMap((key) => [key, ...backingKeysOf(this, key as Key)]);
  const shown = Object.entries(this).filter(([key, value]) => !hidden.includes(key) && typeof value !== 'function');
  return dumpWith(DUMP, Object.fromEntries(shown));
}

/** Makes the class that a mapping gives of one source, or of two. `check` runs when its fields are first needed. */
export function mappedClass(name: string, sources: Callable[], mapping: Mapping, check?: () => void): any {
  const [first, second] = sources;
  const companions: Companions = new WeakMap();
  class Mapped {
    constructor() {
      return (
        (mapping.partial ? newPartial(new.target, first) : newMapped(new.target, sources, mapping, companions)) ?? this
      );
    }
  }
  const prototype: Dictionary = Mapped.prototype;
  Object.defineProperty(Mapped, 'name', { value: name });

  copyMembers(prototype, first, mapping);
  if (second) {
    copyMembers(prototype, second, mapping, isStateful(second) ? companions : undefined);
  }
  if (sources.some(hasDumpingToJson)) {
    delete prototype.toJSON;
    setDumpingToJson(Mapped, true);
  }
  if (sources.some((source) => hidesFromInspect(source.prototype))) {
    delete prototype[INSPECT];
    hideFromInspect(prototype);
  }
  if (first.prototype.toJSON && !prototype.toJSON) {
    Object.defineProperty(prototype, 'toJSON', { value: toJSON, writable: true, configurable: true });
  }
  if (sources.some(isStateful)) {
    statefulClasses.add(Mapped);
  }

  // Those that a source has borrowed in turn are known only on first use.
  if (declaresInvariants(first.prototype)) {
    warnOfDroppedInvariants(first, mapping);
  }
  recordClass(Mapped, {
    borrow() {
      check?.();
      // A later class's plain field replaces an earlier one's accessor.
      for (const { key } of second ? modelOf(second).shape().fields : []) {
        if (!descriptorOf(second.prototype, key)) {
          delete prototype[key];
        }
      }
      return sources.map((source) => borrowFrom(source, mapping)).reduce(merged);
    },
  });
  const decorate = sources.map((source) => (source as Dictionary)[ON_MAPPED]).find(Boolean);
  decorate?.(Mapped);
  return Mapped;
}
