import type { Node, PropertyDeclaration } from 'typescript';
import { annotationOf } from '../classes/annotations';
import { marksNamed } from '../classes/model';
import { doubt } from '../problems';
import { bare, decoratorsOf, isNull } from '../source/syntax';
import { type Check, isNotNull } from './checks';
import type { Conditions } from './conditions';
import type { Field, Setting } from './plan';
import type { Presence } from './transforms';

/** What a field's rules say of a missing value and of null. */
export interface Demands extends Presence {
  /** They refuse null, at least while their conditions hold. */
  refusesNull: boolean;
  /** Only a custom rule knows, so it has to be asked. */
  asksRule: boolean;
}

/** Whether a field is written with `?`. */
export const hasQuestionMark = ({ node }: Field): boolean => !!(node as PropertyDeclaration).questionToken;

/** Whether a field starts as null, which lets null in. */
export function startsAsNull({ node }: Field): boolean {
  const { initializer } = node as PropertyDeclaration;
  return !!initializer && isNull(bare(initializer));
}

/** Works out what a field's rules demand. */
export function demandsOf(
  setting: Setting,
  field: Field,
  checks: Check[],
  { skipsMissing, skipsNull, tests }: Conditions,
): Demands {
  const opaque = checks.find(({ isOpaque }) => isOpaque);
  // What a custom rule says of a missing value cannot be read, but an annotation that excludes it can.
  const isAnnotatedAsThere = !hasQuestionMark(field) && !isMeantNullable(setting, field);
  const isKnown = checks.some(({ isOpaque, entry }) => (isOpaque ? isAnnotatedAsThere : !entry.passesMissing));
  const isNested = marksNamed(field, 'ValidateNested').length > 0;
  const asksRule = !!opaque && !isKnown && !(skipsMissing && skipsNull);
  if (asksRule && (skipsMissing || skipsNull)) {
    doubt(opaque.mark.node, 'only a custom rule says whether a field may be null or missing');
  }
  const isRequired = (isKnown || (isNested && !hasQuestionMark(field))) && !skipsMissing;
  const refusesNull = (isKnown || isNested || field.marks.some(isNotNull)) && !skipsNull;
  const isConditional = tests.length > 0;
  return {
    isRequired,
    refusesNull,
    asksRule,
    mayBeMissing: !isRequired || isConditional,
    mayBeNull: !refusesNull || isConditional,
  };
}

/** Whether anything but `@IsOptional` says that a field can be null: its annotation, a column or an API's schema. */
export function isMeantNullable({ reader, keepsNull }: Setting, field: Field): boolean {
  const saysSo = (decorator: Node): boolean => /\bnullable:\s*(?!false)\S/.test(decorator.getText());
  return (
    keepsNull ||
    annotationOf(reader, reader.checker.getTypeAtLocation(field.node)).hasNull ||
    decoratorsOf(field.node).some(saysSo)
  );
}
