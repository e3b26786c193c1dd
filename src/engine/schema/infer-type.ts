import type { FieldRecord } from '../metadata/records';
import { bufferLeaf } from './leaves/bytes';
import type { Leaf } from './leaves/leaf';
import { ANY, collectionOf, isList, mapOf, refine, UNKNOWN, withoutNull } from './nodes';
import type { Maker, Rule, Schema } from './schema';

/** The three ways to a schema. They are passed in, since they in turn resolve classes and their fields. */
export interface Resolver {
  stated(type: unknown): Schema;
  hinted(designType: unknown): Schema;
  ofValue(value: unknown): Schema;
}

/** What can tell a field's type, beside its record. */
export interface Clues {
  maker: Maker | undefined;
  rules: Rule[];
  /** Its initial value, or the one that it had in the class that it was borrowed from. */
  example: unknown;
}

/** A field's type, without the `asNullable` around it. */
export interface InferredType {
  type: Schema;
  oneOrMany: boolean;
  /** Whether the stated type is an `asNullable`. */
  statesNull: boolean;
  /** Whether null is allowed by whatever gave the type. */
  impliesNull: boolean;
}

function withItems(type: Schema, item: Schema, orSingle: boolean): Pick<InferredType, 'type' | 'oneOrMany'> {
  if (orSingle && item.kind === 'array') {
    return { type: item, oneOrMany: false };
  }
  if (isList(type)) {
    return { type: collectionOf(type.kind, item), oneOrMany: false };
  }
  if (type.kind === 'map') {
    return { type: mapOf(type.children[0], item), oneOrMany: false };
  }
  return { type: orSingle ? item : collectionOf('array', item), oneOrMany: orSingle };
}

/** Bytes are a Buffer in a field that is annotated as one, or starts as one. */
function withBufferHint(type: Schema, { designTypes = [] }: FieldRecord, example: any): Schema {
  const buffer = type.kind === 'bytes' && [...designTypes, example?.constructor].find((each) => each?.isBuffer);
  return buffer ? bufferLeaf(type as Leaf, buffer) : type;
}

/** Settles a field's type. Each source supplies only what the ones before it left unknown. */
export function inferType(record: FieldRecord, { maker, rules, example }: Clues, resolve: Resolver): InferredType {
  const stated = record.type === undefined ? UNKNOWN : resolve.stated(record.type);
  const made = maker?.type?.() ?? UNKNOWN;
  const hinted = (record.designTypes ?? []).map(resolve.hinted);
  const implied = rules.map((rule) => rule.implies?.() ?? UNKNOWN);
  const found = [stated, made, ...hinted, ...implied, resolve.ofValue(example)].reduce(refine);

  const { items, revokesNull } = record;
  const bare = withBufferHint(withoutNull(found), record, example);
  const { type, oneOrMany } = items
    ? withItems(bare, resolve.stated(items.type), items.orSingle)
    : { type: bare, oneOrMany: false };
  const isNeverLookedAt = type.kind === 'unknown' && record.validation === 'never';
  return {
    type: isNeverLookedAt ? ANY : type,
    oneOrMany,
    statesNull: stated.kind === 'nullable' && !revokesNull,
    impliesNull: (found.kind === 'nullable' && !revokesNull) || made.kind === 'nullable',
  };
}
