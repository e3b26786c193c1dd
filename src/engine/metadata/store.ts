import 'reflect-metadata/lite';
import { state } from '../config/state';
import { cached } from '../support/cached';
import { type Key, lineageOf } from '../support/objects';
import type { Callable } from '../support/values';
import { assignStated, inherit, mergeField } from './merge';
import type { ClassRecord, Declaration, FieldRecord } from './records';

const RECORD = Symbol.for('modelith.record.v1');

const ownDeclaration = (prototype: object): Declaration | undefined => Reflect.getOwnMetadata(RECORD, prototype);

function declarationToWrite(prototype: object): Declaration {
  if (state.resolved.delete(prototype)) {
    state.revision++;
  }
  const declaration = ownDeclaration(prototype) ?? { fields: new Map() };
  Reflect.defineMetadata(RECORD, declaration, prototype);
  return declaration;
}

/** Merges attributes into a field's record. Decorators run bottom up, so by default their rules go first. */
export function recordField(
  prototype: object,
  key: Key,
  record: FieldRecord,
  position: 'first' | 'last' = 'first',
): void {
  const own = cached(declarationToWrite(prototype).fields, key, (): FieldRecord => ({}));
  mergeField(own, record, position);
}

/** Merges attributes into a class's record. */
export function recordClass(type: Callable, record: ClassRecord): void {
  const own = declarationToWrite(type.prototype);
  const invariants = [...(record.invariants ?? []), ...(own.invariants ?? [])];
  assignStated<ClassRecord>(own, { ...record, invariants });
}

/** All that is declared on a prototype and its parents, or undefined if nothing is. */
export function declarationOf(prototype: object): Declaration | undefined {
  let merged: Declaration | undefined;
  for (const link of lineageOf(prototype)) {
    state.resolved.add(link);
    const own = ownDeclaration(link);
    if (!own) {
      continue;
    }
    merged ??= { fields: new Map() };
    if (own.borrow) {
      inherit(merged, own.borrow());
    }
    for (const [key, record] of own.fields) {
      record.designTypes = [Reflect.getOwnMetadata('design:type', link, key)];
    }
    inherit(merged, own);
  }
  // A schema name belongs to one class.
  return merged && { ...merged, name: ownDeclaration(prototype)?.name };
}
