import { ANY, type Field, type Model, type Schema } from '../engine';
import { type Dictionary, get, isKeyed, put } from '../support';
import { dayOf, isValidDate } from './date-text';
import { type FormOptions, isShownOnly, mayBeAbsent } from './form-model';
import { alternativesOf, itemTypeOf } from './route';

// Turns what a form holds into input for a load by property name. Both kinds of form are read here.

/** What a list or a group is made of. */
export type Parts<Node> = Node[] | Record<string, Node>;

/** How one kind of form holds its values. */
export interface FormSource<Node> {
  /** The nodes inside a node, unless it edits a value of this type whole. */
  partsOf(node: Node, type: Schema): Parts<Node> | undefined;
  /** The value that a node edits whole. */
  entryOf(node: Node, type: Schema): unknown;
  /** Whether nothing is entered in such a node. */
  isBlank(node: Node): boolean;
  /** Whether a group or list stands for no value, in a place that allows that. An item has no `field`. */
  isLeftOut(node: Node, field?: Field): boolean;
  /** Whether a node without a value never had one, as opposed to having been emptied. */
  isStillMissing?(node: Node): boolean;
}

/** Where a node stands in the model. */
export interface Place {
  type: Schema;
  /** Absent for the form itself, and for an item. */
  field?: Field;
  /** Whether it is, or lies in, a group or list that stands for no value. */
  isLeftOut?: boolean;
}

/** One pass over a form. */
export interface Reading<Node> {
  source: FormSource<Node>;
  options: FormOptions;
  /** Called for each node that the model describes, children before their parent. */
  visit?(node: Node, place: Place, isWhole: boolean): void;
}

/** Whether a type has items, which a form holds in an array. */
const isList = ({ kind }: Schema): boolean => kind === 'array' || kind === 'set' || kind === 'tuple';

/** Whether a type has keys, which a form holds in a group. */
const isGroup = ({ kind }: Schema): boolean => kind === 'model' || kind === 'record';

function readEntry(value: unknown, types: Schema[]): unknown {
  const [type] = types;
  if (types.length > 1) {
    return value;
  }
  if (type.kind === 'day' && isValidDate(value)) {
    return dayOf(value) ?? value;
  }
  // A custom type loads from its wire form only, but a form may start with the loaded value.
  const isLoaded = type.kind === 'custom' && value != null && type.is!(value);
  return isLoaded ? type.convert!.dump(value) : value;
}

/** A field's or item's value. A blank one is null where that is allowed. A list cannot leave an item out. */
function readPart<Node>(node: Node, place: Place, reading: Reading<Node>): unknown {
  const { source } = reading;
  const { type, field } = place;
  const parts = source.partsOf(node, type);
  const mayBeLeftOut = field ? mayBeAbsent(field) : type.kind === 'nullable';
  const isLeftOut = !!parts && mayBeLeftOut && source.isLeftOut(node, field);
  const value = readNode(node, parts, isLeftOut ? { ...place, isLeftOut } : place, reading);
  const isAbsent = parts ? isLeftOut : source.isBlank(node);
  if (!isAbsent) {
    return value;
  }
  const isMissing = field && (!field.nullable || (field.optional && source.isStillMissing?.(node)));
  return isMissing ? undefined : null;
}

/** The fields of the classes whose tags a group has, or else of them all. */
function fieldsOf<Node>(parts: Record<string, Node>, models: Model[], source: FormSource<Node>): Field[] {
  const hasTag = ({ key, type }: Field): boolean => {
    const node = get(parts, key) as Node | undefined;
    return type.kind !== 'literal' || type.is(node && source.entryOf(node, type));
  };
  const tagged = models.filter((model) => model.shape().fields.every(hasTag));
  return (tagged.length ? tagged : models).flatMap((model) => model.shape().fields);
}

function readParts<Node>(parts: Parts<Node>, { type, isLeftOut }: Place, reading: Reading<Node>): unknown {
  const types = alternativesOf(type);
  const readItem = (node: Node, key: string | number, holders: Schema[]): unknown => {
    const itemType = holders.map((each) => itemTypeOf(each, key)).find((each) => each) ?? ANY;
    return readPart(node, { type: itemType, isLeftOut }, reading);
  };
  if (Array.isArray(parts)) {
    return parts.map((node, index) => readItem(node, index, types.filter(isList)));
  }
  const records = types.filter(({ kind }) => kind === 'record');
  if (records.length) {
    return Object.fromEntries(Object.entries(parts).map(([key, node]) => [key, readItem(node, key, records)]));
  }
  const data: Dictionary = {};
  const models = types.filter((each) => each.kind === 'model');
  for (const field of fieldsOf(parts, models, reading.source)) {
    const { key } = field;
    const isLoaded = Object.hasOwn(parts, key) && !Object.hasOwn(data, key) && !isShownOnly(field, reading.options);
    const value = isLoaded ? readPart(get(parts, key), { type: field.type, field, isLeftOut }, reading) : undefined;
    if (value !== undefined) {
      put(data, key, value);
    }
  }
  return data;
}

function readNode<Node>(node: Node, parts: Parts<Node> | undefined, place: Place, reading: Reading<Node>): unknown {
  const value = parts
    ? readParts(parts, place, reading)
    : readEntry(reading.source.entryOf(node, place.type), alternativesOf(place.type));
  reading.visit?.(node, place, !parts);
  return value;
}

/** What a form holds now, as input for a load by property name. */
export function readForm<Node>(root: Node, type: Schema, reading: Reading<Node>): unknown {
  return readNode(root, reading.source.partsOf(root, type), { type }, reading);
}

/** Whether a value is the array or object behind a list or group of inputs, and no Date, File or decimal. */
export function hasParts(value: unknown, type: Schema): value is object {
  const types = alternativesOf(type);
  return Array.isArray(value) ? types.some(isList) : isKeyed(value) && types.some(isGroup);
}
