import { isSpent } from '../../run/faults';
import { stepInto } from '../../run/items';
import { FAILED, type Step } from '../../run/run';
import type { Field, Model, Plan, Shape } from '../../schema/schema';
import { bindFields, type BoundField, typeStepOf } from '../fields/bind';
import { failNull } from '../fields/rules';

/** How one field is dumped. `write` takes a value that is not undefined, and locates its faults. */
export interface FieldDumper {
  bound: BoundField;
  write: Step;
}

/** Whether a plan keeps a field out of JSON. */
export const isHidden = (field: Field, _plan: Plan): boolean => field.writeOnly;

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

function dumperOf(bound: BoundField, plan: Plan): FieldDumper {
  const { field } = bound;
  const typeStep = typeStepOf(field, plan);
  const allowsNull = field.nullable || field.type.kind === 'unknown' || plan.operation.lenient;
  const step: Step = (value, run, depth) => {
    if (value !== null) {
      return typeStep(value, run, depth);
    }
    return allowsNull ? null : failNull(field, typeStep, run, depth);
  };
  return { bound, write: (value, run, depth) => (isSpent(run) ? FAILED : stepInto(step, value, run, depth, bound)) };
}

/** The dumpers of a class's fields, in the order of its JSON. */
export function fieldDumpersOf(model: Model, plan: Plan): FieldDumper[] {
  const shape = model.shape();
  const visible = oneForEachName(bindFields(shape, plan, 'instance', (field) => !isHidden(field, plan)));
  const ordered = shape.discover ? inSampleOrder(visible, shape) : visible;
  return ordered.map((bound) => dumperOf(bound, plan));
}
