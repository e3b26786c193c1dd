import { cached, type Callable, type Key, lineageOf } from '../../support';
import { shared, state } from '../config/state';
import { assignStated, inherit, mergeField } from './merge';
import { REFLECT } from './polyfill';
import type { ClassRecord, Declaration, FieldRecord } from './records';
import { reflectedOf } from './reflection';
import { metadataOf, takeNotes } from './standard';

/** The key under which a prototype's metadata holds its class's own declaration. */
const DECLARATION = 'modelith:declaration';

// A polyfill that loads later starts with an empty store. These copies are read only to put back what it dropped.
const copies = shared('modelith.declarations.v1', new WeakMap<object, Declaration>());

function register(prototype: object, declaration: Declaration): Declaration {
  REFLECT.defineMetadata(DECLARATION, declaration, prototype);
  copies.set(prototype, declaration);
  return declaration;
}

function restore(prototype: object): Declaration | undefined {
  const copy = copies.get(prototype);
  return copy && register(prototype, copy);
}

/** Records what standard decorators have said about the members of the class with this prototype. */
export function adoptMembers(prototype: object, metadata = metadataOf(prototype)): void {
  for (const { key, record } of takeNotes(metadata)) {
    recordField(prototype, key, record);
  }
}

function ownDeclaration(prototype: object): Declaration | undefined {
  adoptMembers(prototype);
  return REFLECT.getOwnMetadata(DECLARATION, prototype) ?? restore(prototype);
}

function declarationToWrite(prototype: object): Declaration {
  if (state.resolved.delete(prototype)) {
    state.revision++;
  }
  return ownDeclaration(prototype) ?? register(prototype, { fields: new Map() });
}

/** Looks when a field is decorated, since a polyfill may yet replace the metadata, and again when it is resolved. */
function noteDesignType(record: FieldRecord, prototype: object, key: Key): void {
  const type = reflectedOf('design:type', prototype, key);
  if (type !== undefined) {
    record.designTypes = [type];
  }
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
  noteDesignType(own, prototype, key);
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
    const own = ownDeclaration(link);
    state.resolved.add(link);
    if (!own) {
      continue;
    }
    merged ??= { fields: new Map() };
    if (own.borrow) {
      inherit(merged, own.borrow());
    }
    for (const [key, record] of own.fields) {
      noteDesignType(record, link, key);
    }
    inherit(merged, own);
  }
  // A schema name belongs to one class.
  return merged && { ...merged, name: ownDeclaration(prototype)?.name };
}

/** Whether a class or a parent has an invariant of its own. Unlike `declarationOf`, it resolves no other class. */
export const declaresInvariants = (prototype: object): boolean =>
  lineageOf(prototype).some((link) => ownDeclaration(link)?.invariants?.length);
