import { misdeclared } from '../errors/definition-error';
import type { FieldRecord, FieldRecords, PropertyValidator } from '../metadata/records';
import { declaredSchema, resolveHint, resolveType, schemaOfValue } from '../schema/resolve';
import { resolveField } from '../schema/resolve-field';
import { ruleOf } from '../schema/rule';
import type { Model } from '../schema/schema';
import { type Callable, descriptorOf, type Dictionary, lineageOf } from '../support/values';
import { isUsers } from './members';

/** The brand that each `@Dto` class has as its own, and that its subclasses inherit. */
export const DTO: unique symbol = Symbol.for('modelith.dto.v1');

const UNDECORATED: FieldRecord = { undecorated: true, tolerant: true, unvalidated: true };

/** The end of the message for a class in which nothing can be seen at run time. */
export const invisibleMembers = (example: string): string =>
  `a bare "${example}" exists at run time only under useDefineForClassFields, so turn that on or give it a value`;

/** `@NonEmpty` only tunes `@Validatable`. Any other rule, such as `@IsDefined` of the app entry, is there to be run. */
const isCheck = (rule: PropertyValidator): boolean => ruleOf(rule).name !== 'nonEmpty';

function marked(record: FieldRecord): FieldRecord {
  const unvalidated = !record.native && !record.validatable && !record.rules?.some(isCheck);
  // A subclass that repeats `@NonEmpty` should not report twice.
  return { ...record, tolerant: true, unvalidated, rules: unvalidated ? [] : [...new Set(record.rules)] };
}

const publicGetters = ({ prototype }: Callable): string[] =>
  lineageOf(prototype)
    .flatMap((link) => Object.getOwnPropertyNames(link))
    .filter((name) => !name.startsWith('_') && isUsers(descriptorOf(prototype, name)!.get));

/** The fields of a `@Model` or `@Dto` class: the decorated ones, a new instance's own keys, and a Dto's getters. */
export function discover(declared: FieldRecords, sample: Dictionary, type: Callable): FieldRecords {
  const isDto = DTO in type;
  const fields: FieldRecords = new Map([...declared].map(([key, record]) => [key, marked(record)]));
  const stored = Object.keys(sample).filter((key) => typeof sample[key] !== 'function');
  for (const key of isDto ? [...stored, ...publicGetters(type)] : stored) {
    if (!fields.has(key)) {
      fields.set(key, UNDECORATED);
    }
  }
  if (isDto && !fields.size) {
    misdeclared(`@Dto ${type.name} has no fields: ${invisibleMembers('name!: string')}`);
  }
  return fields;
}

/** Whether a class was named as a type although no decorator has touched it. */
export const isUndeclared = (model: Model): boolean => !model.transient && !declaredSchema(model.type.prototype);

/** An undeclared class with the fields that it would have under `@Model`. Any other class is returned as it is. */
export function withDiscoveredFields(model: Model): Model {
  if (!isUndeclared(model)) {
    return model;
  }
  const { type } = model;
  const shape = model.shape();
  const resolver = { stated: resolveType, hinted: resolveHint, ofValue: schemaOfValue };
  const fields = [...discover(new Map(), shape.sample, type)].map(([key, record]) =>
    resolveField(type, key, record, shape.sample, resolver),
  );
  return { kind: 'model', type, transient: true, shape: () => ({ ...shape, fields }) };
}
