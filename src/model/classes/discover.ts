import {
  type Field,
  type FieldRecord,
  type FieldRecords,
  isUndeclared,
  isUntyped,
  misdeclared,
  type Model,
  modelOf,
  type PropertyValidator,
  resolveFields,
  ruleOf,
  withShape,
} from '../../engine/layers';
import { type Callable, descriptorOf, type Dictionary, isKeyed, isOpaque, isPlain, lineageOf } from '../../support';
import { restrictBackingKeys } from './backing-keys';
import { isUsers } from './members';

/** The brand that each `@Dto` class has as its own, and that its subclasses inherit. */
export const DTO: unique symbol = Symbol.for('modelith.dto.v1');

const UNDECORATED: FieldRecord = { discovered: 'withoutDecorator', validation: 'never' };

/** The end of the message for a class in which nothing can be seen at run time. */
export const invisibleMembers = (example: string): string =>
  `a bare "${example}" exists at run time only under useDefineForClassFields, so turn that on or give it a value`;

/** `@NonEmpty` only tunes `@Validatable`. Any other rule, such as `@IsDefined` of the app entry, is there to be run. */
const isCheck = (rule: PropertyValidator): boolean => ruleOf(rule).claim?.is !== 'nonEmpty';

/** A decorated field's record, with what it takes for that field to be validated settled. */
function withValidation(record: FieldRecord): FieldRecord {
  const discovered = record.discovered ?? 'withDecorator';
  // A subclass that repeats `@NonEmpty` should not report twice.
  const rules = [...new Set(record.rules)];
  if (record.validation === 'always') {
    return { ...record, discovered, rules };
  }
  const isChecked = record.extras?.isNative || rules.some(isCheck);
  if (isChecked) {
    return { ...record, discovered, validation: 'asLoaded', rules };
  }
  return { ...record, discovered, validation: 'never', rules: [] };
}

const publicGetters = ({ prototype }: Callable): string[] =>
  lineageOf(prototype)
    .flatMap((link) => Object.getOwnPropertyNames(link))
    .filter((name) => !name.startsWith('_') && isUsers(descriptorOf(prototype, name)!.get));

/** The fields of a `@Model` or `@Dto` class: the decorated ones, a new instance's own keys, and a Dto's getters. */
export function discover(declared: FieldRecords, sample: Dictionary, type: Callable): FieldRecords {
  const isDto = DTO in type;
  const fields: FieldRecords = new Map([...declared].map(([key, record]) => [key, withValidation(record)]));
  const stored = Object.keys(sample).filter((key) => typeof sample[key] !== 'function');
  const computed = isDto ? publicGetters(type) : [];
  for (const key of [...stored, ...computed]) {
    if (!fields.has(key)) {
      fields.set(key, UNDECORATED);
    }
  }
  if (isDto && !fields.size) {
    misdeclared(`@Dto ${type.name} has no fields: ${invisibleMembers('name!: string')}`);
  }
  restrictBackingKeys(fields, type.prototype);
  return fields;
}

function asUnderModel(model: Model): Model {
  const { sample, records } = model.shape();
  return withShape(model, { fields: resolveFields(model.type, sample, discover(records, sample, model.type)) });
}

/** An undeclared class with the fields that it would have under `@Model`. Any other class is returned as it is. */
export const withDiscoveredFields = (model: Model): Model => (isUndeclared(model) ? asUnderModel(model) : model);

/**
 * A class as the entry's functions see it. If it has only this entry's field decorators, it needs no `@Model`. Another
 * entry's decorator says that what is undeclared must stay out.
 */
export function adopted(model: Model): Model {
  const { fields, discover: discovers } = model.shape();
  const isOurs = ({ extras }: Field): boolean => extras?.isOfModelEntry && !extras.isNative;
  const lacksOnlyModel = !model.transient && !discovers && fields.length > 0 && fields.every(isOurs);
  return lacksOnlyModel ? asUnderModel(model) : model;
}

function typedByInitial(field: Field): Field {
  const { type, initial } = field;
  const isOpen = isUntyped(type) && !field.statesType && !field.maker;
  if (!isOpen || !isKeyed(initial) || isPlain(initial) || isOpaque(initial) || 'toJSON' in initial) {
    return field;
  }
  return { ...field, type: modelOf(initial.constructor) };
}

/** A class without `@Model` as the functions load it: an initial value gives its field a class without decorators too. */
export function adoptedToLoad(declared: Model): Model {
  const model = adopted(declared);
  if (!model.transient || model.shape().discover) {
    return model;
  }
  const own = model.shape().fields;
  const fields = own.map(typedByInitial);
  return fields.every((field, index) => field === own[index]) ? model : withShape(model, { fields });
}
