import {
  ANY,
  type Dictionary,
  type Field,
  get,
  isDate,
  isKeyed,
  type Model,
  put,
  type Schema,
} from '../../engine/index';
import {
  formModelOf,
  type FormOptions,
  isBlankValue,
  isShownOnly,
  loadableOf,
  mayBeAbsent,
  type ModelClass,
} from '../form-model';
import { instanceFrom } from '../placement';
import { alternativesOf, itemTypeOf } from '../route';

// A draft is the value of a signal form. A field exists only while its value is not undefined, so a draft holds
// '', null or NaN where the model has nothing.

/** Whether nothing is entered in an input. */
export function isBlankEntry(value: unknown): boolean {
  return isBlankValue(value) || Number.isNaN(value);
}

/** Whether a value is the object behind a group of inputs, and no Date, File or decimal. */
function isGroup(value: unknown, schema: Schema): value is Dictionary {
  const holdsKeys = ({ kind }: Schema): boolean => kind === 'model' || kind === 'record';
  return isKeyed(value) && alternativesOf(schema).some(holdsKeys);
}

function isEmpty(value: unknown): boolean {
  if (Array.isArray(value)) {
    return value.every(isEmpty);
  }
  const entries = isKeyed(value) ? Object.values(value) : [];
  return entries.length ? entries.every(isEmpty) : isBlankEntry(value);
}

function readField(value: unknown, field: Field, options: FormOptions): unknown {
  if (value === undefined) {
    return undefined;
  }
  const isAbsent = isGroup(value, field.type) ? mayBeAbsent(field) && isEmpty(value) : isBlankEntry(value);
  if (isAbsent) {
    return field.nullable ? null : undefined;
  }
  return readDraft(value, field.type, options);
}

/** Whether a draft has the literals that tell a union's class from the others. */
function hasTagsOf(draft: Dictionary, model: Model): boolean {
  return model.shape().fields.every(({ key, type }) => type.kind !== 'literal' || type.is(get(draft, key)));
}

function readGroup(draft: Dictionary, models: Model[], options: FormOptions): Dictionary {
  const tagged = models.filter((model) => hasTagsOf(draft, model));
  const fields = (tagged.length ? tagged : models).flatMap((model) => model.shape().fields);
  const data: Dictionary = {};
  for (const field of fields) {
    const isLoaded = !isShownOnly(field, options) && !Object.hasOwn(data, field.key);
    const value = isLoaded ? readField(get(draft, field.key), field, options) : undefined;
    if (value !== undefined) {
      put(data, field.key, value);
    }
  }
  return data;
}

function readItem(item: unknown, key: string | number, types: Schema[], options: FormOptions): unknown {
  const type = types.map((each) => itemTypeOf(each, key)).find((each) => each) ?? ANY;
  const isNull = isBlankEntry(item) || (type.kind === 'nullable' && isGroup(item, type) && isEmpty(item));
  return isNull ? null : readDraft(item, type, options);
}

/** Where a field began as null, Angular's date inputs write no text. Both give the clock's reading as if it were UTC. */
function readEntry(value: unknown, schema: Schema): unknown {
  const isFromDateInput = schema.kind === 'day' && isDate(value) && value.getTime() % 86_400_000 === 0;
  if (isFromDateInput) {
    return value.toISOString().slice(0, 10);
  }
  if (schema.kind === 'date' && typeof value === 'number' && !schema.dates?.epoch) {
    return new Date(value).toJSON()?.slice(0, -1) ?? value;
  }
  return loadableOf(value, schema);
}

/** A draft as input for a load by property name. */
export function readDraft(draft: unknown, schema: Schema, options: FormOptions): unknown {
  const types = alternativesOf(schema);
  const lists = types.filter(({ kind }) => kind === 'array' || kind === 'set' || kind === 'tuple');
  if (Array.isArray(draft) && lists.length) {
    return draft.map((item, index) => readItem(item, index, lists, options));
  }
  if (!isGroup(draft, schema)) {
    return types.length === 1 ? readEntry(draft, types[0]) : draft;
  }
  const records = types.filter(({ kind }) => kind === 'record');
  if (records.length) {
    return Object.fromEntries(Object.entries(draft).map(([key, item]) => [key, readItem(item, key, records, options)]));
  }
  const models = types.filter((type) => type.kind === 'model');
  return readGroup(draft, models, options);
}

/** Loads a signal form's value as `validateModel` does, or throws a `ModelError`. It does not repeat async rules. */
export function toModel<T extends object>(type: ModelClass<T>, draft: object, options?: FormOptions): T {
  const form = formModelOf('toModel', type, options);
  return instanceFrom(readDraft(draft, form.model, form.options), form);
}
