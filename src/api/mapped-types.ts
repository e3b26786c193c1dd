import { misdeclared } from '../errors/definition-error';
import { type Declaration, type FieldRecord, inherit, type Key, recordClass } from '../metadata/records';
import { modelOf } from '../schema/resolve';
import type { Field } from '../schema/schema';
import { type Callable, type Class, type Dictionary, lineageOf, put } from '../support/values';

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
  const { fields, naming, unknown, invariants } = modelOf(source).shape();
  const borrow = ({ key, record, initial }: Field): [Key, FieldRecord] => [
    key,
    {
      ...record,
      origin: {
        initial: initial === undefined ? record.origin?.initial : initial,
        naming: naming ?? record.origin?.naming,
      },
      ...(partial && { optional: true, partial }),
    },
  ];
  return {
    fields: new Map(fields.filter((field) => keeps(field.key)).map(borrow)),
    unknown,
    // Two merged classes may differ in naming, and each field carries its own.
    ...(whole ? { invariants } : { naming }),
  };
}

function mappedClass(name: string, sources: Callable[], mapping: Mapping): any {
  class Mapped {
    constructor() {
      if (mapping.partial) return;
      for (const source of sources) {
        const { create, fields } = modelOf(source).shape();
        const instance = create();
        // A later class's field replaces an earlier one's, initial value included.
        for (const { key } of fields) delete (this as Dictionary)[key];
        for (const key of Reflect.ownKeys(instance))
          if (mapping.keeps(key)) put(this as Dictionary, key, instance[key]);
      }
    }
  }
  Object.defineProperty(Mapped, 'name', { value: name });
  for (const link of sources.flatMap((source) => lineageOf(source.prototype))) {
    for (const key of Reflect.ownKeys(link)) {
      const descriptor = Object.getOwnPropertyDescriptor(link, key)!;
      // A getter computes from fields that a partial object may lack.
      const isKept = key !== 'constructor' && mapping.keeps(key) && !(mapping.partial && !descriptor.value);
      if (isKept) Object.defineProperty(Mapped.prototype, key, descriptor);
    }
  }
  recordClass(Mapped, {
    borrow: () => sources.map((source) => borrowFrom(source, mapping)).reduce(replaceFields),
  });
  return Mapped;
}

function replaceFields(first: Declaration, second: Declaration): Declaration {
  for (const key of second.fields.keys()) if (first.fields.has(key)) first.fields.set(key, {});
  return inherit(first, second);
}

function selection(call: string, source: Callable, keys: readonly PropertyKey[], listed: boolean): any {
  const name = `${call}${source.name}`;
  const mapping: Mapping = { keeps: (key) => keys.includes(key) === listed };
  const Selected = mappedClass(name, [source], mapping);
  recordClass(Selected, {
    borrow() {
      const { fields, sample } = modelOf(source).shape();
      const stranger = keys.find((key) => !(key in sample) && !fields.some((field) => field.key === key));
      if (stranger !== undefined)
        misdeclared(`${source.name} has no field "${String(stranger)}" to ${call.toLowerCase()}`);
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
