// What literals and bytes have in common: which fields they hold, and how a class is built from them.
import { type Dictionary, isInstance, put, show } from '../../../support';
import { misdeclared } from '../../errors/definition-error';
import { warnOnce } from '../../errors/warn';
import { fail, isSpent, locate } from '../../run/faults';
import { isNotData } from '../../run/not-data';
import { type Failed, FAILED, type Run, type Step } from '../../run/run';
import { worded } from '../../run/wording';
import { holdsNull, schemasIn } from '../../schema/nodes';
import { isRow, schemaOfInstance } from '../../schema/resolve';
import type { Field, Model, Plan, Shape } from '../../schema/schema';
import type { Assembly, FieldLoader } from '../fields/assembly';
import { bindFields, type BoundField, type Source } from '../fields/bind';
import { finisherOf } from '../fields/finish';
import { failNull, fieldRulesOf } from '../fields/rules';
import { checkerOf, storerOf } from '../load/load-fields';

function isStored({ getter, isStorable, title, type }: Field): boolean {
  if (!getter && schemasIn(type).some(({ kind }) => kind === 'file')) {
    misdeclared(`${title} holds a file, which cannot be stored: leave it out with omitOf`);
  }
  if (!isStorable && !getter) {
    misdeclared(`${title} has no decorator, so it cannot be stored: give it an as* type`);
  }
  return !getter;
}

/** Binds the fields that literals and bytes hold: all but getters. */
export const bindStoredFields = (model: Model, plan: Plan, source: Source): BoundField[] =>
  bindFields(model.shape(), plan, source, isStored);

/** The stored forms hold the declared class's fields, and released programs may rely on that. */
export function warnOfSubclass({ type, shape }: Model, value: Dictionary): void {
  const own = value.constructor === type ? null : schemaOfInstance(value);
  if (own?.kind === 'model' && own.shape().fields.length > shape().fields.length) {
    warnOnce(`a ${own.type.name} is stored as a ${type.name}, without its further fields: declare both with asUnion`);
  }
}

/** Whether a value can be written as a class: one of its instances, or a row of no other declared class. */
export const isWritableAs = (model: Model, value: unknown): value is Dictionary =>
  isInstance(value, model.type) || (isRow(value) && !isNotData(value));

/** Reports a null that the format has no marker for. */
export const failUnmarkedNull = (run: Run): Failed =>
  fail(
    run,
    'type',
    worded('type.notNull', 'should not be null: to store null, declare it with nullable: true or asNullable'),
  );

const canStoreNull = ({ marksNull, type, nullable }: Field): boolean =>
  marksNull || holdsNull(type) || (type.kind === 'unknown' && nullable);

/** A field's writing step, which first refuses a missing or null value that the format has no marker for. */
export const refusingUnmarked =
  (field: Field, step: Step): Step =>
  (value, run, depth) => {
    if (value === undefined && !field.marksMissing) {
      const inGroup = field.groups ? `load it with groups: [${field.groups.map(show).join(', ')}], or ` : '';
      return fail(run, 'required', `is required: ${inGroup}to store a missing value, declare it with optional: true`);
    }
    return value === null && !canStoreNull(field) ? failUnmarkedNull(run) : step(value, run, depth);
  };

function storedFieldLoader(bound: BoundField, step: Step, plan: Plan): FieldLoader {
  const { field } = bound;
  const read: Step = (input, run, depth) => {
    if (isSpent(run)) {
      return FAILED;
    }
    const mark = run.count;
    let value = step(input, run, depth + 1);
    if (value === null && !field.nullable) {
      value = failNull(field, step, run, depth + 1);
    }
    locate(run, mark, bound);
    return value;
  };
  return {
    bound,
    read,
    store: storerOf(bound),
    keepsNull: field.nullable,
    check: checkerOf(bound, plan, fieldRulesOf(bound, plan)),
    typeStep: field.type.kind === 'unknown' ? undefined : step,
    locateFaults: (_input, run, _depth, mark) => locate(run, mark, bound),
  };
}

/** How a class is built from stored values. `stepOf` gives the step for one field, whose faults are located here. */
export const storedAssembly = (
  model: Model,
  plan: Plan,
  fields: BoundField[],
  stepOf: (field: Field) => Step,
): Assembly => ({
  model,
  plan,
  fields: fields.map((bound) => storedFieldLoader(bound, stepOf(bound.field), plan)),
  newInstance: model.shape().newInstance,
  finish: finisherOf(model.shape(), plan, 'wire'),
});

/** Makes instances for a form whose markers say "absent". They must win over initial values, or a round trip would not. */
export function withoutOptionalInitials({ fields, newInstance }: Shape): () => Dictionary {
  const cleared = fields.filter(({ marksMissing, initial }) => marksMissing && initial !== undefined);
  if (!cleared.length) {
    return newInstance;
  }
  return () => {
    const self = newInstance();
    for (const { key } of cleared) {
      put(self, key, undefined);
    }
    return self;
  };
}
