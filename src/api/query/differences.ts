// Compares a value with what was read back. Unlike `equals`, it says where they differ, and passes over the fields that
// a client does not send.
import {
  areEqual,
  bindFields,
  isLeaf,
  isLoaded,
  locate,
  type Model,
  type Plan,
  type Run,
  type Schema,
  schemaOfInstance,
  schemasIn,
  type Segment,
} from '../../engine/layers';
import { compareDecimals, type Dictionary, get, isMap, isObject, isPlain, isSet, isString } from '../../support';
import { failQuery } from './parameters';

type Member = [at: Segment, sent: unknown, read: unknown, type: Schema];

function modelIn(value: unknown): Model | undefined {
  const schema = isObject(value) ? schemaOfInstance(value) : undefined;
  return schema?.kind === 'model' && !schema.shape().isForeign ? schema : undefined;
}

function fieldsOf(sent: Dictionary, read: Dictionary, model: Model, plan: Plan): Member[] {
  const fields = bindFields(model.shape(), plan, 'wire', (field) => isLoaded(field, plan));
  // What a plain object leaves out is meant to get its default.
  const isRow = sent.constructor !== model.type;
  return fields
    .filter(({ field }) => !isRow || get(sent, field.key) !== undefined)
    .map((bound) => [bound, get(sent, bound.field.key), get(read, bound.field.key), bound.field.type]);
}

/** The members of two containers side by side, or undefined unless they are of one kind and size. */
function membersOf(sent: Dictionary, read: Dictionary, type: Schema, plan: Plan): Member[] | undefined {
  const model = modelIn(read);
  if (model) {
    // Where the type is one class, any object was dumped as that class. In a union, its own class says which is meant.
    const own = modelIn(sent);
    const isOtherMember = own && own.type !== model.type && type.kind !== 'model';
    return isOtherMember ? undefined : fieldsOf(sent, read, model, plan);
  }
  if (isSet(sent) && isSet(read)) {
    return membersOf([...sent], [...read], type, plan);
  }
  if (Array.isArray(sent) && Array.isArray(read) && sent.length === read.length) {
    return sent.map((item, index) => [index, item, read[index], itemTypeOf(type)]);
  }
  if (isMap(sent) && isMap(read) && sent.size === read.size) {
    return [...sent].map(([key, item]) => [String(key), item, read.get(key), itemTypeOf(type)]);
  }
  if (isPlain(sent) && isPlain(read)) {
    return Object.keys({ ...sent, ...read }).map((key) => [key, get(sent, key), get(read, key), itemTypeOf(type)]);
  }
  return undefined;
}

/** The type of a container's values where it has just one, and otherwise the container's own, which holds them all. */
function itemTypeOf(type: Schema): Schema {
  return type.kind === 'array' || type.kind === 'set' || type.kind === 'record' ? type.children[0] : type;
}

function areSame(sent: unknown, read: unknown, type: Schema): boolean {
  // A decimal of a fixed scale is padded when it is written.
  const mayBePadded = isString(sent) && isString(read) && schemasIn(type).some((each) => isLeaf(each) && each.isFixed);
  return areEqual(sent, read, { type }) || (mayBePadded && compareDecimals(sent, read) === 0);
}

/** Reports each place where what was read is not what was sent. */
export function reportDifferences(sent: unknown, read: unknown, type: Schema, plan: Plan, run: Run): void {
  const members = isObject(sent) && isObject(read) && membersOf(sent, read, type, plan);
  if (!members) {
    if (!areSame(sent, read, type)) {
      failQuery(run);
    }
    return;
  }
  for (const [at, sentMember, readMember, memberType] of members) {
    const mark = run.count;
    reportDifferences(sentMember, readMember, memberType, plan, run);
    locate(run, mark, at);
  }
}
