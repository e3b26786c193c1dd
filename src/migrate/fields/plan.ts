import type { Mark, Member, Model } from '../classes/model';
import type { Survey } from '../classes/survey';
import type { Note } from '../problems';
import type { Reader } from '../source/reader';

/** A field as modelith is to declare it. Its parts are code. */
export interface FieldPlan {
  /** A `Type`. */
  type: string;
  /** A rule implies the type, so that it need not be written. */
  isTypeImplied: boolean;
  rules: string[];
  flags: { optional: boolean; nullable: boolean; readOnly: boolean; writeOnly: boolean };
  options: { name?: string; groups?: string; make?: string; normalize?: string };
  /** Whether loading sets it. */
  isLoaded: boolean;
  /** The other fields that its rules read. */
  reads: string[] | 'all';
}

/** A field of one class, with all that it inherits. */
export interface Field extends Member {
  /** The marks that count under class-validator and class-transformer, inherited ones first. */
  marks: Mark[];
  hasInitial: boolean;
  /** It came through `PartialType`, which makes it optional. */
  isPartial: boolean;
}

/** What planning a field needs to know. */
export interface Setting extends Survey {
  reader: Reader;
  model: Model;
  /** Nothing validates the class or its kin, so `@Expose` is what lets a field in. */
  isResponse: boolean;
  notes: Note[];
}

/** The marks of one name. */
export const marksNamed = ({ marks }: { marks: Mark[] }, name: string): Mark[] =>
  marks.filter((mark) => mark.name === name);
