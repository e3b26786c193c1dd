import { cached, type Callable, type Dictionary, type Key } from '../../support';
import { shared } from '../config/state';
import type { FieldRecord } from './records';

// A standard (TC39) member decorator does not see its class. What it says waits under the class's metadata object.

/** One decorator on one member. */
export interface MemberNote {
  key: Key;
  record: FieldRecord;
  isField: boolean;
  /** When the decorator was made. Decorators are made in written order, though not applied in it. */
  serial: number;
}

// Without this symbol, tsc hands its decorators no metadata object. esbuild and Babel fall back on the same one.
const METADATA: symbol = ((Symbol as Dictionary).metadata ??= Symbol.for('Symbol.metadata'));

const waiting = shared('modelith.standard.v1', { serial: 0, notes: new WeakMap<object, MemberNote[]>() });

/** A number that is greater on each call. */
export const nextSerial = (): number => ++waiting.serial;

/** Keeps a note until its class is known. */
export function noteMember(metadata: object, note: MemberNote): void {
  cached(waiting.notes, metadata, (): MemberNote[] => []).push(note);
}

/** The metadata object of the class with this prototype, if standard decorators gave it one. */
export function metadataOf(prototype: object): object | undefined {
  const type = prototype.constructor as Callable | undefined;
  return type?.prototype === prototype ? Object.getOwnPropertyDescriptor(type, METADATA)?.value : undefined;
}

/** Accessors are decorated before fields. This puts each one back where it was written, since bytes follow that order. */
function inWrittenOrder(notes: MemberNote[]): MemberNote[] {
  const serialOf = ({ key }: MemberNote): number =>
    Math.max(...notes.map((note) => (note.key === key ? note.serial : 0)));
  const ordered = notes.filter((note) => note.isField);
  let earliest = 0;
  for (const accessor of notes.filter((note) => !note.isField)) {
    const later = ordered.findIndex((note, index) => index >= earliest && serialOf(note) > serialOf(accessor));
    earliest = later < 0 ? ordered.length : later;
    ordered.splice(earliest++, 0, accessor);
  }
  return ordered;
}

/** Gives the notes that wait under a metadata object, once. */
export function takeNotes(metadata: object | undefined): MemberNote[] {
  const notes = metadata && waiting.notes.get(metadata);
  if (!notes) {
    return [];
  }
  waiting.notes.delete(metadata);
  return inWrittenOrder(notes);
}
