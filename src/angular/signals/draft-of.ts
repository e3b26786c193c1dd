import { isLeaf, type Model, type Schema, withoutNull } from '../../engine';
import { type Dictionary, isObject, isString } from '../../support';
import { dateTextOf, isInRepeatedHour, isValidDate } from '../date-text';
import { formModelOf, mayBeAbsent, type ModelClass, startingValuesOf } from '../form-model';
import type { DecimalLike, FieldKey, InitialValue, ItemOf, KindOf } from '../value-types';
import { STORED } from './read-draft';

type NullIfAbsent<T> = [T] extends [NonNullable<T>] ? never : null;

/** What one input holds for a value that is there. `Absent` is null if the field may have none. */
type Entry<T, Absent> = [T] extends [string]
  ? T | ''
  : [T] extends [boolean]
    ? T | Absent
    : [T] extends [number]
      ? T | null
      : [T] extends [Date | bigint | DecimalLike]
        ? string
        : T | null;

type DraftOf<T> = {
  array: DraftOf<ItemOf<T>>[] | NullIfAbsent<T>;
  group: Draft<NonNullable<T>> | NullIfAbsent<T>;
  control: Entry<NonNullable<T>, NullIfAbsent<T>>;
}[KindOf<NonNullable<T>>];

/** The value of a class's signal form: plain data with every field, each as its input holds it. */
export type Draft<T> = { [K in FieldKey<T>]: DraftOf<T[K]> };

/** The types that are no text in a model, and are edited as text. */
const EDITED_AS_TEXT: Schema['kind'][] = ['date', 'bigint', 'decimal'];

/** Angular would follow a decimal.js instance's own `constructor` without end, so a draft must never hold one. */
function isDecimalClass(schema: Schema): boolean {
  return schema.kind === 'custom' && schema.children[0].kind === 'decimal';
}

/** Null will not do for these: into a field that holds it, Angular's inputs write numbers and Dates. */
function isText(schema: Schema): boolean {
  if (schema.kind === 'union') {
    return schema.children.every((member) => isLeaf(member) && member.primitive === 'string');
  }
  if (isLeaf(schema)) {
    return schema.primitive === 'string' || EDITED_AS_TEXT.includes(schema.kind);
  }
  return isDecimalClass(schema);
}

function isDecimalLike(value: unknown): value is DecimalLike {
  return isObject(value) && typeof (value as Partial<DecimalLike>).toFixed === 'function';
}

function entryOf(schema: Schema, value: unknown): unknown {
  if (schema.kind === 'date' && isValidDate(value)) {
    return dateTextOf(value, schema.dates?.zone);
  }
  if (isDecimalClass(schema)) {
    return isDecimalLike(value) ? value.toFixed() : value;
  }
  const needsWriting = isLeaf(schema) && isText(schema) && !isString(value) && schema.is(value);
  return needsWriting ? schema.write!(value) : value;
}

function valueOf(declared: Schema, value: any, mayBeNull: boolean, enclosing: unknown[]): unknown {
  const schema = withoutNull(declared);
  if (value == null && isText(schema)) {
    return '';
  }
  if (value == null && (mayBeNull || declared.kind === 'nullable')) {
    return null;
  }
  if (schema.kind === 'model') {
    // A class that contains itself unfolds as far as there is data, and data that contains itself unfolds once.
    return enclosing.includes(value ?? schema) ? null : groupOf(schema, value, enclosing);
  }
  if (schema.kind === 'array') {
    return [value ?? []].flat().map((item) => valueOf(schema.children[0], item, false, enclosing));
  }
  return entryOf(schema, value) ?? (schema.kind === 'boolean' ? false : null);
}

function holdsRepeatedTime(value: unknown): boolean {
  return [value].flat(2).some((item) => isValidDate(item) && isInRepeatedHour(item));
}

function groupOf(model: Model, initial: Dictionary | null | undefined, enclosing: unknown[]): Dictionary {
  const inside = [...enclosing, model, initial];
  const values = startingValuesOf(model, initial);
  const group = Object.fromEntries(
    values.map(([field, value]) => [field.key, valueOf(field.type, value, mayBeAbsent(field), inside)]),
  );
  const stored = values.filter(([, value]) => holdsRepeatedTime(value)).map(([field, value]) => [field.key, value]);
  return stored.length ? { ...group, [STORED]: Object.fromEntries(stored) } : group;
}

/**
 * The first value of a signal form: an instance or any part of one, filled up with defaults and blanks.
 * @example readonly draft = signal(draftOf(User, this.user));
 */
export function draftOf<T extends object>(type: ModelClass<T>, initial?: NoInfer<InitialValue<T>> | null): Draft<T> {
  return groupOf(formModelOf('draftOf', type).model, initial, []) as Draft<T>;
}
