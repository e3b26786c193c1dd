import { type Dictionary, isInstance } from '../../../support';
import { fail, failRequired, isSpent } from '../../run/faults';
import { stepInto } from '../../run/items';
import { FAILED, type Run, type Step } from '../../run/run';
import { worded } from '../../run/wording';
import { holdsOnlyFiles, isList } from '../../schema/nodes';
import { isRequired } from '../../schema/rule';
import type { Field, Model, Plan, Shape } from '../../schema/schema';
import { bindFields, type BoundField, isInGroups, typeStepOf } from '../fields/bind';
import type { FieldDumper } from '../fields/field-dumper';
import { failNull } from '../fields/rules';
import { isUnfetched } from './driver-values';
import { rowViewOf } from './row-view';

/** Whether a plan keeps a field out of JSON. */
export function isHidden(field: Field, plan: Plan): boolean {
  const isOtherWay = plan.operation.writesInput ? field.readOnly || field.getter : field.writeOnly;
  return isOtherWay || !isInGroups(field, plan) || holdsOnlyFiles(field.type);
}

/** Whether the JSON of a sound instance always has a field. An initial value makes it optional only in the input. */
export function isAlwaysDumped(field: Field): boolean {
  if (field.getter) {
    return !field.optional && field.type.kind !== 'unknown';
  }
  return field.initial === undefined
    ? isRequired(field)
    : !field.marksMissing && !field.rules.some((rule) => rule.optional);
}

/** Of two fields with one wire name, the one that holds the raw value is written. */
function oneForEachName(fields: BoundField[]): BoundField[] {
  return fields.filter((bound) => {
    const namesakes = fields.filter(({ name }) => name === bound.name);
    return bound === (namesakes.find(({ field }) => !field.maker) ?? namesakes[0]);
  });
}

function inSampleOrder(fields: BoundField[], { sample }: Shape): BoundField[] {
  const keys = Reflect.ownKeys(sample);
  const rankOf = ({ field }: BoundField): number => (keys.includes(field.key) ? keys.indexOf(field.key) : keys.length);
  return fields.sort((first, second) => rankOf(first) - rankOf(second));
}

const allowsNull = ({ nullable, type }: Field): boolean => nullable || type.kind === 'unknown';

/** How a database says that a value is missing: with null, or with a list that was never fetched. */
function nothingTestOf(field: Field, plan: Plan): FieldDumper['isNothing'] {
  if (!plan.options.coerce) {
    return undefined;
  }
  const dropsNull = !isAlwaysDumped(field) && !allowsNull(field);
  if (!dropsNull && !isList(field.type)) {
    return undefined;
  }
  return (value) => (value === null ? dropsNull : isUnfetched(value));
}

function computeFor(row: Dictionary, { key }: Field, model: Model, run: Run): unknown {
  try {
    return rowViewOf(model, row)[key];
  } catch {
    // The error's text may quote a hidden field.
    return fail(
      run,
      'type',
      worded('type.getter', 'cannot be computed for a plain row, since its getter threw: dump an instance'),
    );
  }
}

function absentFieldStep(bound: BoundField, model: Model, plan: Plan, step: Step): Step | undefined {
  const { field } = bound;
  const computes = field.getter && plan.options.coerce;
  const isAskedFor = plan.options.complete && isAlwaysDumped(field);
  if (!computes && !isAskedFor) {
    return undefined;
  }
  const isNothing = nothingTestOf(field, plan);
  const fromSource: Step = (source, run, depth) => {
    const value = computes && !isInstance(source, model.type) ? computeFor(source, field, model, run) : undefined;
    if (value === undefined || isNothing?.(value)) {
      return isAskedFor ? failRequired(run) : undefined;
    }
    return value === FAILED ? FAILED : step(value, run, depth);
  };
  return (source, run, depth) => (isSpent(run) ? FAILED : stepInto(fromSource, source, run, depth, bound));
}

function dumperOf(bound: BoundField, model: Model, plan: Plan): FieldDumper {
  const { field } = bound;
  const typeStep = typeStepOf(field, plan);
  const isNullable = allowsNull(field);
  const step: Step = (value, run, depth) => {
    if (value !== null) {
      return typeStep(value, run, depth);
    }
    return isNullable ? null : failNull(field, typeStep, run, depth);
  };
  return {
    bound,
    write: (value, run, depth) => (isSpent(run) ? FAILED : stepInto(step, value, run, depth, bound)),
    isNothing: nothingTestOf(field, plan),
    whenAbsent: absentFieldStep(bound, model, plan, step),
  };
}

/** The dumpers of a class's fields, in the order of its JSON. */
export function fieldDumpersOf(model: Model, plan: Plan): FieldDumper[] {
  const shape = model.shape();
  const visible = oneForEachName(bindFields(shape, plan, 'instance', (field) => !isHidden(field, plan)));
  const ordered = shape.discover ? inSampleOrder(visible, shape) : visible;
  return ordered.map((bound) => dumperOf(bound, model, plan));
}
