import { misdeclared } from '../../errors/definition-error';
import type { Place, Step } from '../../errors/run';
import type { Key } from '../../metadata/records';
import { keyText, wireNameOf } from '../../schema/names';
import { collectionOf, hasUnknown, isLeaf, schemasIn } from '../../schema/nodes';
import { isAsync } from '../../schema/rule';
import type { Field, Leaf, Plan, Schema, Shape } from '../../schema/schema';
import { oneOrMany } from './items';

/** A field under one plan: how paths show it, and where its value is found in the source. */
export interface Slot extends Place {
  field: Field;
  /** Its key on the wire. */
  name: string;
  from: Key | number;
}

/** Refuses a type with a class in it that holds data and declares none, since all of that data would be lost. */
export function assertNotForeign(type: Schema, context = ''): void {
  for (const each of schemasIn(type)) {
    if (each.kind !== 'model' || !each.shape().isForeign || each.shape().fields.length) {
      continue;
    }
    misdeclared(
      `${context}${each.type.name} declares no fields: add @property, or use asCustom for another library's class`,
    );
  }
}

/** The slots for some of a class's fields. `onWire` says whether the source has wire names or is an instance. */
export function slotsOf(shape: Shape, plan: Plan, onWire: boolean, wanted: (field: Field) => unknown): Slot[] {
  const { operation, options } = plan;
  const { mode } = operation;
  const taken = new Map<string, Field>();
  return shape.fields.filter(wanted).map((field, index) => {
    const { record, title } = field;
    const name = wireNameOf(field, shape, options);
    const twin = taken.get(name);
    // A field with a maker may be a second view of another field's key.
    const clashes = mode === 'literal' || ((mode === 'load' || mode === 'dump') && !field.maker && !twin?.maker);
    if (twin && clashes && !operation.lenient) {
      misdeclared(`${title} and ${twin.title} have the same wire name "${name}": give one another name`);
    }
    taken.set(name, field);
    const isExcused = record.tolerant || field.maker || field.rules.some((rule) => rule.name === 'any');
    if (operation.strict && !isExcused && hasUnknown(field.type)) {
      const hint = record.designTypes?.some(Boolean) ? '' : '. This build has no decorator metadata to infer it from';
      const what = field.type.kind === 'unknown' ? 'type' : 'item type';
      misdeclared(
        `${title} has an unknown ${what}: state it with @property({ type }) or an as* type, or use asAny()${hint}`,
      );
    }
    if (operation.strict && (!field.maker || field.maker.complete)) {
      assertNotForeign(field.type, `${title} has no usable type. `);
    }
    if (operation.rules && !options.async && !plan.output && field.rules.some(isAsync)) {
      misdeclared(`${title} has an async rule: use loadAsync, tryLoadAsync or validationErrorsAsync`);
    }
    const from = onWire && options.keys !== 'property' ? name : field.key;
    return {
      field,
      name,
      from,
      // A value that a load only checks, such as an initial one, is still reported by wire names.
      key: onWire || options.source ? name : keyText(field),
      label: record.label ?? name,
      i18n: record.i18n,
      index,
    };
  });
}

/** Whether a plan's direction leaves a field out. */
export const isSkipped = ({ record }: Field, plan: Plan): boolean =>
  !!(plan.output ? record.writeOnly : record.readOnly);

/** The step for a field's type. */
export function typeStepOf({ type, oneOrMany: isFlexible }: Field, plan: Plan): Step {
  const step = plan.stepOf(type);
  return isFlexible && !plan.operation.strict ? oneOrMany(step, plan.stepOf(collectionOf('array', type))) : step;
}

/** A field's leaf, if its values are their own JSON form and so need no step once `is` has said yes. */
export const plainLeafOf = ({ type }: Pick<Field, 'type'>): Leaf | undefined =>
  isLeaf(type) && !type.write ? type : undefined;
