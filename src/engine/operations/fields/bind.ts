import type { Key } from '../../../support';
import { misdeclared } from '../../errors/definition-error';
import type { FieldSegment, Step } from '../../run/run';
import { assertNotForeign } from '../../schema/foreign';
import { keyText, wireNameOf } from '../../schema/names';
import { collectionOf, hasUnknown } from '../../schema/nodes';
import { isAsync } from '../../schema/rule';
import type { Field, Plan, Shape } from '../../schema/schema';

/** A field under one plan: how paths show it, and where its value is found in the source. */
export interface BoundField extends FieldSegment {
  field: Field;
  /** Its key on the wire. */
  name: string;
  from: Key | number;
}

/** What an operation reads fields from: data with `wire` names, or an `instance`. */
export type Source = 'wire' | 'instance';

function mayShareName(field: Field, twin: Field, { operation }: Plan): boolean {
  switch (operation.mode) {
    case 'validate':
    case 'bytes':
      return true;
    case 'literal':
      return false;
    case 'load':
    case 'dump':
      // A field with a maker may be a second view of another field's key.
      return !!(operation.sharesNames || field.maker || twin.maker);
  }
}

function metadataHint(designTypes: unknown[] = []): string {
  if (designTypes.includes(null)) {
    return '. Its class was still undefined, as in an import cycle: state it as () => Class';
  }
  return designTypes.length ? '' : '. This build has no decorator metadata to infer it from';
}

function assertTyped({ title, type, needsType, maker, designTypes }: Field): void {
  if (needsType && hasUnknown(type)) {
    const what = type.kind === 'unknown' ? 'type' : 'item type';
    const hint = metadataHint(designTypes);
    misdeclared(
      `${title} has an unknown ${what}: state it with @property({ type }) or an as* type, or use asAny()${hint}. The lint rule modelith/declare-type finds this`,
    );
  }
  if (!maker || maker.complete) {
    assertNotForeign(type, `${title} has no usable type. `);
  }
}

/** Refuses a field that the plan could not do its work on. */
export function assertUsable(field: Field, { operation, options, output }: Plan): void {
  if (operation.needsTypes) {
    assertTyped(field);
  }
  const wouldMissAsync = operation.runsRules && !options.async && !options.awaits && !output;
  if (wouldMissAsync && field.rules.some(isAsync)) {
    misdeclared(`${field.title} has an async rule: use loadAsync, tryLoadAsync or validationErrorsAsync`);
  }
}

/** Binds the fields of a class that `isWanted` picks. */
export function bindFields(
  shape: Shape,
  plan: Plan,
  source: Source,
  isWanted: (field: Field) => unknown,
): BoundField[] {
  const { options } = plan;
  const readsWireNames = source === 'wire' && options.keys !== 'property';
  // A value that a load only checks, such as an initial one, is still reported by wire names.
  const reportsWireNames = source === 'wire' || !!options.isMade;
  const byName = new Map<string, Field>();
  return shape.fields.filter(isWanted).map((field, index) => {
    const name = wireNameOf(field, shape, options);
    const twin = byName.get(name);
    if (twin && !mayShareName(field, twin, plan)) {
      misdeclared(`${field.title} and ${twin.title} have the same wire name "${name}": give one another name`);
    }
    byName.set(name, field);
    assertUsable(field, plan);
    return {
      field,
      name,
      from: readsWireNames ? name : field.key,
      key: reportsWireNames ? name : keyText(field),
      label: field.label ?? name,
      i18n: field.i18n,
      index,
    };
  });
}

/** Whether a field has a name that every object inherits, and so needs more care than generated code takes. */
export const hasInheritedName = ({ bound }: { bound: BoundField }): boolean =>
  bound.from in Object.prototype || bound.name in Object.prototype || bound.field.key in Object.prototype;

/** Whether a plan writes or reads literals or bytes. */
export const isStoredForm = ({ operation: { mode } }: Plan): boolean => mode === 'literal' || mode === 'bytes';

/** Whether a call's groups take in a field. What is stored always holds it. */
export const isInGroups = ({ groups }: Field, plan: Plan): boolean =>
  !groups || isStoredForm(plan) || groups.some((name) => plan.options.groups?.includes(name));

/** Whether a plan's direction or groups leave a field out of its input. */
export const isSkipped = (field: Field, plan: Plan): boolean =>
  (plan.output ? field.writeOnly : field.readOnly) || !isInGroups(field, plan);

/** Whether a field is one that a response may have though the client names no groups: the server chose what to send. */
export const isUnasked = ({ groups, writeOnly }: Field, plan: Plan): boolean =>
  !!groups && !writeOnly && plan.output && !plan.options.groups && plan.operation.mode === 'load';

/** Whether a field's key is no unknown one to a load. */
export const isKnown = (field: Field, plan: Plan): boolean => isInGroups(field, plan) || isUnasked(field, plan);

/** Whether a plan reads a field from its input. */
export const isLoaded = (field: Field, plan: Plan): boolean =>
  !field.getter && (!isSkipped(field, plan) || isUnasked(field, plan));

/** The step for a field's type. */
export function typeStepOf({ type, oneOrMany }: Field, plan: Plan): Step {
  const one = plan.stepOf(type);
  if (!oneOrMany || plan.operation.needsTypes) {
    return one;
  }
  const many = plan.stepOf(collectionOf('array', type));
  return (value, run, depth) => (Array.isArray(value) ? many : one)(value, run, depth);
}

/** Binds the fields that a plan reads from its input. */
export function bindLoadedFields(shape: Shape, plan: Plan): BoundField[] {
  return bindFields(shape, plan, 'wire', (field) => isLoaded(field, plan)).map((bound) =>
    isUnasked(bound.field, plan) ? { ...bound, field: { ...bound.field, optional: true } } : bound,
  );
}
