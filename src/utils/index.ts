import { NATIVE } from '../api/property';
import {
  declarationOf,
  type FieldRecord,
  type FieldRecords,
  judgeAlone,
  type MakeProperty,
  type PropertyValidator,
  recordField,
  ruleOf,
  valueOrThrow,
} from '../engine/layers';
import { isPlain, type Key } from '../support';
import { and } from '../valid/logic';

/** A field's maker, rules and label. */
export type PropertyMeta = {
  /** Returns its argument where the field has no maker. */
  makeModel: MakeProperty;
  validator: PropertyValidator | null;
  label: string | null;
};

/** The key under which class-model keeps its metadata. Kept for programs that import it; nothing is stored there. */
export const __classModelPropertiesKey = '__classModelProperties';

function prototypeOf(model: object): object {
  if (typeof model === 'function') {
    return model.prototype;
  }
  const { constructor } = model;
  return typeof constructor === 'function' && constructor.prototype === model ? model : Object.getPrototypeOf(model);
}

const recordsOf = (model: object): FieldRecords => declarationOf(prototypeOf(model) ?? {})?.fields ?? new Map();

const metaOf = ({ make, rules, label }: FieldRecord): PropertyMeta => ({
  makeModel: make ?? ((data) => data),
  validator: rules!.length > 1 ? and(rules!) : (rules![0] ?? null),
  label: label ?? null,
});

/** Declares a field without a decorator, on a class, a prototype or an instance's class. Its rule adds to the others. */
export function setProperty(
  model: object,
  propName: Key,
  label?: string | null,
  validator?: PropertyValidator | null,
  makeModel?: MakeProperty | null,
): void {
  // A plain object gets a class of its own, since its prototype is every object's.
  if (typeof model !== 'function' && isPlain(model) && prototypeOf(model) !== model) {
    Object.setPrototypeOf(model, class Model {}.prototype);
  }
  const record = { label: label ?? undefined, rules: validator ? [validator] : [], make: makeModel ?? undefined };
  recordField(prototypeOf(model), propName, { ...record, extras: NATIVE }, 'last');
}

/** A field's maker, rules and label, or null if it is not declared. */
export function getPropertyMeta(model: object, propName: Key): PropertyMeta | null {
  const record = recordsOf(model).get(propName);
  return record ? metaOf(record) : null;
}

/** The maker, rules and label of each declared field, by property name. */
export const getAllPropertiesMeta = (model: object): Record<string, PropertyMeta> =>
  Object.fromEntries([...recordsOf(model)].map(([key, record]) => [key, metaOf(record)]));

/** A field's label, or its property name if it has none. */
export const getPropertyLabel = (model: object, propName: Key): string =>
  recordsOf(model).get(propName)?.label ?? String(propName);

/** The label of each declared field, by property name. */
export const getAllPropertiesLabels = (model: object): Record<string, string> =>
  Object.fromEntries([...recordsOf(model)].map(([key, { label }]) => [key, label ?? String(key)]));

/** The names of the declared fields, in order. */
export const getProperties = (model: object): string[] =>
  [...recordsOf(model).keys()].filter((key) => typeof key === 'string');

/** All of a field's rules as one validator, or null if it has none. */
export const getPropertyValidator = (model: object, propName: Key): PropertyValidator | null =>
  getPropertyMeta(model, propName)?.validator ?? null;

/** A field's maker, or null if it has none. */
export const getMaybeMakeModelFn = (model: object, propName: Key): MakeProperty | null =>
  recordsOf(model).get(propName)?.make ?? null;

/** Throws a `ModelError` unless the validator accepts the value, which messages call "Value". */
export function assertByValidator(value: unknown, validator: PropertyValidator): void {
  valueOrThrow(value, judgeAlone(ruleOf(validator), value));
}
