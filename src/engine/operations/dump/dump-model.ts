import { cached, type Dictionary, get, isInstance, put } from '../../../support';
import { failInstance } from '../../run/faults';
import { isBlocked } from '../../run/limits';
import { failShape, isKeyedData } from '../../run/not-data';
import { FAILED, type Step } from '../../run/run';
import { isForeign } from '../../schema/foreign';
import { ANY } from '../../schema/nodes';
import { schemaOfInstance } from '../../schema/resolve';
import type { Model, Plan, Shape } from '../../schema/schema';
import { activeGenerators } from '../generate/active-generators';
import { fieldDumpersOf, isHidden } from './field-dumpers';

const hiddenKeys = new WeakMap<Plan, WeakMap<Shape, PropertyKey[]>>();

/** The keys that an object's own class hides. They stay hidden, whatever type it is dumped as. */
export function hiddenKeysOf(source: Dictionary, plan: Plan): PropertyKey[] {
  const own = schemaOfInstance(source);
  if (own?.kind !== 'model') {
    return [];
  }
  const byShape = cached(hiddenKeys, plan, () => new WeakMap());
  return cached(byShape, own.shape(), ({ fields }) =>
    fields.filter((field) => isHidden(field, plan)).map(({ key }) => key),
  );
}

/** A class that declares nothing is written as any data is, which is usually by its `toJSON`. */
const foreignStep =
  ({ type }: Model, plan: Plan): Step =>
  (value, run, depth) =>
    isInstance(value, type) ? plan.stepOf(ANY)(value, run, depth) : failInstance(run, type);

/** Builds the step that dumps an instance or a plain row by a class's declared fields. */
export function dumpModelStep(model: Model, plan: Plan): Step {
  if (isForeign(model)) {
    return foreignStep(model, plan);
  }
  const dumpers = fieldDumpersOf(model, plan);
  const step: Step = (source, run, depth) => {
    if (!isInstance(source, model.type) && !isKeyedData(source)) {
      return failShape(run, 'an object', source);
    }
    if (isBlocked(run, depth)) {
      return FAILED;
    }
    const start = run.count;
    const hidden = source.constructor === model.type ? undefined : hiddenKeysOf(source, plan);
    const result: Dictionary = {};
    for (const { bound, write, isNothing, whenAbsent } of dumpers) {
      if (hidden?.includes(bound.from)) {
        continue;
      }
      const value = get(source, bound.from);
      const isAbsent = value === undefined || isNothing?.(value);
      const json = isAbsent ? whenAbsent?.(source, run, depth) : write(value, run, depth);
      if (json !== undefined) {
        put(result, bound.name, json);
      }
    }
    return run.count === start ? result : FAILED;
  };
  return activeGenerators(plan)?.dumper(model, dumpers, step) ?? step;
}
