import { type Schema, withoutNull } from '../../engine';
import { type Dictionary, get, isKeyed, isObject, isString } from '../../support';
import { isInRepeatedHour, LOCAL_TEXT, storedInstantOf } from '../date-text';
import { type FormModel, formModelOf, type FormOptions, isBlankValue, type ModelClass } from '../form-model';
import { instanceFrom } from '../placement';
import { type FormSource, hasParts, readForm, type Reading } from '../read-form';
import { alternativesOf } from '../route';
import type { InitialValue } from '../value-types';

// A draft is the value of a signal form. A field exists only while its value is not undefined, so a draft holds
// '', null or NaN where the model has nothing.

/**
 * Under this key, a group of a draft keeps the Dates whose text names two instants. Angular copies it along with each
 * change, and makes no field for it.
 */
export const STORED = Symbol.for('modelith.storedDates');

/** A value of a draft, and where it lies. */
export interface DraftNode {
  value: any;
  key: string | number;
  parent?: DraftNode;
}

/** The options of `toModel`. */
export interface ToModelOptions<T> extends FormOptions {
  /** What the draft was made from. A date whose text was not edited keeps the instant that it has here. */
  initial?: InitialValue<T> | null;
}

/** Whether nothing is entered in an input. */
export function isBlankEntry(value: unknown): boolean {
  return isBlankValue(value) || Number.isNaN(value);
}

function isEmpty(value: unknown): boolean {
  if (Array.isArray(value)) {
    return value.every(isEmpty);
  }
  const entries = isKeyed(value) ? Object.values(value) : [];
  return entries.length ? entries.every(isEmpty) : isBlankEntry(value);
}

function partsOf(parent: DraftNode, type: Schema): DraftNode[] | Record<string, DraftNode> | undefined {
  if (!hasParts(parent.value, type)) {
    return undefined;
  }
  if (Array.isArray(parent.value)) {
    return parent.value.map((value, key) => ({ value, key, parent }));
  }
  const types = alternativesOf(type);
  const nodeOf = (key: any): [string, DraftNode] => [key, { value: get(parent.value, key), key, parent }];
  if (types.some(({ kind }) => kind === 'record')) {
    return Object.fromEntries(Object.keys(parent.value).map(nodeOf));
  }
  // A form may hold an instance, whose accessors are not among its keys.
  const fields = types.flatMap((each) => (each.kind === 'model' ? each.shape().fields : []));
  const nodes = fields.filter(({ getter }) => !getter).map(({ key }) => nodeOf(key));
  return Object.fromEntries(nodes.filter(([, { value }]) => value !== undefined));
}

/** What may have been stored in a node's place, the likeliest first. Rows move, so any row of a list may be the one. */
function storedAt({ value, key, parent }: DraftNode, initial: unknown): unknown[] {
  const partOf = (holder: Dictionary): unknown[] => [holder[key], ...(Array.isArray(holder) ? holder : [])];
  const stored = parent ? storedAt(parent, initial).filter(isObject).flatMap(partOf) : [initial];
  return [value?.[STORED], ...stored];
}

function entryOf(node: DraftNode, declared: Schema, initial: unknown): unknown {
  const type = withoutNull(declared);
  const { value } = node;
  if (type.kind !== 'date') {
    return value;
  }
  // Where a field began as null, Angular's input writes the clock's reading as a number, as if it were UTC.
  if (typeof value === 'number' && !type.dates?.epoch) {
    return new Date(value).toJSON()?.slice(0, -1) ?? value;
  }
  const isLocalText = isString(value) && LOCAL_TEXT.test(value) && type.dates?.zone !== 'utc';
  const mayBeEither = isLocalText && isInRepeatedHour(new Date(value));
  return (mayBeEither && storedInstantOf(new Date(value), storedAt(node, initial))) || value;
}

/** A draft as input for a load by property name. */
export function readDraft(
  draft: unknown,
  { model, options }: FormModel,
  { initial, visit }: { initial?: unknown; visit?: Reading<DraftNode>['visit'] },
): unknown {
  const source: FormSource<DraftNode> = {
    partsOf,
    entryOf: (node, type) => entryOf(node, type, initial),
    isBlank: ({ value }) => isBlankEntry(value),
    isLeftOut: ({ value }) => !Array.isArray(value) && isEmpty(value),
  };
  return readForm({ value: draft, key: '' }, model, { source, options, visit });
}

/**
 * Loads a signal form's value as `validateModel` does, or throws a `ModelError`. It does not repeat async rules.
 * @example const user = toModel(User, this.draft());
 */
export function toModel<T extends object>(type: ModelClass<T>, draft: object, options?: NoInfer<ToModelOptions<T>>): T {
  const { initial, ...formOptions } = options ?? {};
  const form = formModelOf('toModel', type, formOptions);
  return instanceFrom(readDraft(draft, form, { initial }), form);
}
