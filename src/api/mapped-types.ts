import {
  type Callable,
  type Class,
  type Declaration,
  descriptorOf,
  type Dictionary,
  type Field,
  type FieldRecord,
  inherit,
  type Key,
  lineageOf,
  misdeclared,
  modelOf,
  recordClass,
} from '../engine/index';

/** A class that a mapped type returns. It can be extended. */
export type MappedClass<T> = new () => T;

/** The keys of a class that hold data, not methods. */
type DataKeys<T> = { [K in keyof T]-?: 0 extends 1 & T[K] ? K : T[K] extends Callable ? never : K }[keyof T];

interface Mapping {
  keeps(key: Key): boolean;
  /** Drops the initial values, and makes each field optional. */
  partial?: boolean;
  /** Keeps the invariants, which are safe to run only where all their fields are present. */
  whole?: boolean;
}

function borrowFrom(source: Callable, { keeps, partial, whole }: Mapping): Declaration {
  const { fields, records, naming, unknown, invariants } = modelOf(source).shape();
  const borrow = ({ key, initial }: Field): [Key, FieldRecord] => {
    const record = records.get(key)!;
    const origin = {
      initial: initial === undefined ? record.origin?.initial : initial,
      naming: naming ?? record.origin?.naming,
    };
    return [
      key,
      { ...record, origin, ...(partial && { optional: true, partial: { rules: record.rules?.length ?? 0 } }) },
    ];
  };
  return {
    fields: new Map(fields.filter((field) => keeps(field.key)).map(borrow)),
    unknown,
    naming,
    invariants: whole ? invariants : undefined,
  };
}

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

function createMapped(type: Callable, [first, ...others]: Callable[], { keeps }: Mapping): Dictionary {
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
  for (const source of others) {
    const shape = modelOf(source).shape();
    // A later class's field replaces an earlier one's, initial value included.
    for (const { key } of shape.fields) {
      delete self[key];
    }
    Object.defineProperties(self, Object.getOwnPropertyDescriptors(shape.newInstance()));
  }
  return self;
}

function mappedClass(name: string, sources: Callable[], mapping: Mapping): any {
  class Mapped {
    constructor() {
      if (!mapping.partial) {
        return createMapped(new.target, sources, mapping);
      }
    }
  }
  Object.defineProperty(Mapped, 'name', { value: name });
  for (const link of sources.flatMap((source) => lineageOf(source.prototype))) {
    for (const key of Reflect.ownKeys(link)) {
      const descriptor = Object.getOwnPropertyDescriptor(link, key)!;
      // A getter computes from fields that a partial object may lack.
      const isKept = key !== 'constructor' && mapping.keeps(key) && !(mapping.partial && !descriptor.value);
      if (isKept) {
        Object.defineProperty(Mapped.prototype, key, descriptor);
      }
    }
  }
  recordClass(Mapped, {
    borrow() {
      const last = sources.at(-1)!;
      // A later class's plain field replaces an earlier one's accessor.
      for (const { key } of modelOf(last).shape().fields) {
        if (!descriptorOf(last.prototype, key)) {
          delete (Mapped.prototype as Dictionary)[key];
        }
      }
      return sources.map((source) => borrowFrom(source, mapping)).reduce(replaceFields);
    },
  });
  return Mapped;
}

function replaceFields(first: Declaration, second: Declaration): Declaration {
  for (const key of second.fields.keys()) {
    if (first.fields.has(key)) {
      first.fields.set(key, {});
    }
  }
  // Where the two differ in naming, each field keeps the style that it came with.
  const naming = first.naming === second.naming ? first.naming : undefined;
  return { ...inherit(first, second), naming };
}

function selection(call: string, source: Callable, keys: readonly PropertyKey[], listed: boolean): any {
  const name = `${call}${source.name}`;
  const mapping: Mapping = { keeps: (key) => keys.includes(key) === listed };
  const Selected = mappedClass(name, [source], mapping);
  recordClass(Selected, {
    borrow() {
      const { fields, sample } = modelOf(source).shape();
      const stranger = keys.find((key) => !(key in sample) && !fields.some((field) => field.key === key));
      if (stranger !== undefined) {
        misdeclared(`${source.name} has no field "${String(stranger)}" to ${call.toLowerCase()}`);
      }
      return borrowFrom(source, mapping);
    },
  });
  return Selected;
}

/** A class with every field optional. What it loads holds exactly the keys that were sent, as a PATCH needs. */
export function partialOf<T>(source: Class<T>): MappedClass<Partial<T>> {
  const isGetter = (key: Key): boolean =>
    lineageOf(source.prototype).some((link) => {
      const descriptor = Object.getOwnPropertyDescriptor(link, key);
      return descriptor?.get && !descriptor.set;
    });
  return mappedClass(`Partial${source.name}`, [source], { keeps: (key) => !isGetter(key), partial: true });
}

/** A class with only the listed fields. */
export const pickOf = <T, const K extends keyof T>(source: Class<T>, keys: readonly K[]): MappedClass<Pick<T, K>> =>
  selection('Pick', source, keys, true);

/** A class without the listed fields. */
export const omitOf = <T, const K extends keyof T>(source: Class<T>, keys: readonly K[]): MappedClass<Omit<T, K>> =>
  selection('Omit', source, keys, false);

/** A class with the fields and invariants of both. Where both have a field, the second one's counts. */
export const mergeOf = <A, B>(first: Class<A>, second: Class<B>): MappedClass<Omit<A, DataKeys<B>> & B> =>
  mappedClass(first.name + second.name, [first, second], { keeps: () => true, whole: true });
