// Tells the two libraries of a class.
import { Exclude, Expose, TransformationType } from 'class-transformer';
import { declarationOf, type FieldRecords, misdeclared, modelOf, perRevision } from '../engine/layers';
import { backingKeysOf, type Callable, descriptorOf, isString } from '../support';
import { type BridgedClass, BridgedField } from './bridged-field';
import { addAllowance, addFieldChecks, addObjectChecks, WHOLE_OBJECT } from './checking';
import { addHook } from './hooks';
import { bridgedClasses, classesOf, declaresMore, isAllModels } from './lineage';
import { copy, read, typeToRead } from './reading';
import { addLastVisit } from './undeclared-keys';
import { write } from './writing';

const BY_DIRECTION = {
  [TransformationType.PLAIN_TO_CLASS]: read,
  [TransformationType.CLASS_TO_CLASS]: copy,
  [TransformationType.CLASS_TO_PLAIN]: write,
};

function addFieldTransforms(bridged: BridgedField): void {
  const { owner, key, record } = bridged;
  const accessor = descriptorOf(owner.type.prototype, key);
  const exposure = {
    // The naming style may be stated after this, by a decorator above `@bridged()` or by `configure`.
    get name() {
      return bridged.one().name;
    },
    groups: record.groups && [...record.groups],
    toPlainOnly: !!accessor?.get && !accessor.set,
  };
  Expose(exposure)(owner.type.prototype, key);
  if (record.writeOnly) {
    Exclude({ toPlainOnly: true })(owner.type.prototype, key);
  }
  addHook(owner.type, key, {
    begin: (source, _target, isWriting) => (isWriting ? undefined : typeToRead(bridged, source)),
    transform: (visit) => BY_DIRECTION[visit.type](bridged, visit),
  });
}

/** The key behind an accessor is neither read nor written, or it would be a way round the field. */
function guardBackingKeys(owner: BridgedClass, records: FieldRecords): void {
  const { prototype } = owner.type;
  const backingKeys = [...records.keys()].flatMap((key) => backingKeysOf(prototype, key));
  for (const key of backingKeys.filter((each) => !records.has(each))) {
    Exclude()(prototype, key);
    addAllowance(owner, key);
  }
}

/** The field reads its aliases by itself. As keys of their own they would be copied, and get past `writeOnly`. */
function guardAliases({ type }: BridgedClass, records: FieldRecords): void {
  const aliases = [...records.values()].flatMap((record) => record.aliases ?? []);
  for (const alias of aliases.filter((each) => !records.has(each))) {
    Exclude()(type.prototype, alias);
  }
}

/** Registers a class with the fields of these records. */
function register(type: Callable, records: FieldRecords): void {
  const owner: BridgedClass = { type, isAllModels: perRevision(() => isAllModels(type)), adopt };
  const fields = [...records].map(([key, record]) => {
    if (!isString(key)) {
      misdeclared(`${type.name} has the field ${String(key)}, and class-validator cannot check a symbol: rename it`);
    }
    return new BridgedField(owner, key, record);
  });
  bridgedClasses.add(type);
  addLastVisit(owner);
  fields.forEach(addFieldTransforms);
  fields.forEach(addFieldChecks);
  addObjectChecks(owner);
  // Those checks put their key on the whitelist, so no data may be copied to it.
  Exclude()(type.prototype, WHOLE_OBJECT);
  guardBackingKeys(owner, records);
  guardAliases(owner, records);
}

/** Registers a class while it is being defined, when the types that it names may not exist yet. */
export function bridge(type: Callable): void {
  if (!bridgedClasses.has(type)) {
    register(type, declarationOf(type.prototype)?.fields ?? new Map());
  }
}

const adopted = new WeakSet<Callable>();

/** Registers a model that a bridged class holds, and its parents, so that it needs no `@bridged()` of its own. */
export function adopt(type: Callable): void {
  if (adopted.has(type)) {
    return;
  }
  for (const each of classesOf(type).filter((link) => !bridgedClasses.has(link) && declaresMore(link))) {
    register(each, modelOf(each).shape().records);
  }
  adopted.add(type);
}
