import type { Node } from 'typescript';
import type { Description, Reference } from '../../printer';
import type { Member, Model } from '../classes/model';
import type { Survey } from '../classes/survey';
import type { Habits } from '../habits/habits';
import type { Note } from '../problems';

/** A type as the printer takes it. */
export type FieldType = Description<Reference>;

/** A field as modelith is to declare it. Its rules and options are code. */
export interface FieldPlan {
  type: FieldType;
  /** A rule implies the type, so that it need not be written. */
  isTypeImplied: boolean;
  rules: string[];
  flags: { optional: boolean; nullable: boolean; readOnly: boolean; writeOnly: boolean };
  options: { name?: string; groups?: string; make?: string; normalize?: string };
}

/** A field of one class. Its marks are those that count under the two libraries, inherited ones first. */
export interface Field extends Member {
  hasInitial: boolean;
  /** It came through `PartialType`, which makes it optional. */
  isPartial: boolean;
}

/** What planning a field needs to know. */
export interface Setting extends Survey {
  model: Model;
  habits: Habits;
  /** `--keep-null`: a field takes null wherever it did, whatever its annotation says. */
  keepsNull: boolean;
  /** `ModelithModule` is there, or is to be installed. */
  hasModule: boolean;
  /** Whether modelith will know all that there is to a class, so that it can load it alone. */
  isWhole(model: Model): boolean;
  /** The members whose rules do not compile as ours, and so are left to class-validator. */
  untranslatable: Set<Node>;
  notes: Note[];
}
