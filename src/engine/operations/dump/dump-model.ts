import { failType } from '../../run/faults';
import { isBlocked } from '../../run/limits';
import { FAILED, type Step } from '../../run/run';
import { isForeign } from '../../schema/foreign';
import { ANY } from '../../schema/nodes';
import { schemaOfInstance } from '../../schema/resolve';
import type { Model, Plan } from '../../schema/schema';
import { get, put } from '../../support/objects';
import { type Dictionary, isInstance, isKeyed } from '../../support/values';
import { activeGenerators } from '../active-generators';
import { fieldDumpersOf, isHidden } from './field-dumpers';

/** The keys that an object's own class hides. They stay hidden, whatever type it is dumped as. */
export function hiddenKeysOf(source: Dictionary, plan: Plan): PropertyKey[] {
  const own = schemaOfInstance(source);
  const fields = own?.kind === 'model' ? own.shape().fields : [];
  return fields.filter((field) => isHidden(field, plan)).map(({ key }) => key);
}

/** A class that declares nothing is written as any data is, which is usually by its `toJSON`. */
const foreignStep =
  ({ type }: Model, plan: Plan): Step =>
  (value, run, depth) =>
    isInstance(value, type) ? plan.stepOf(ANY)(value, run, depth) : failType(run, `an instance of ${type.name}`);

/** Builds the step that dumps an instance or a plain row by a class's declared fields. */
export function dumpModelStep(model: Model, plan: Plan): Step {
  if (isForeign(model)) {
    return foreignStep(model, plan);
  }
  const dumpers = fieldDumpersOf(model, plan);
  const step: Step = (source, run, depth) => {
    if (!isInstance(source, model.type) && !isKeyed(source)) {
      return failType(run, 'an object');
    }
    if (isBlocked(run, depth)) {
      return FAILED;
    }
    const start = run.count;
    const hidden = source.constructor === model.type ? undefined : hiddenKeysOf(source, plan);
    const result: Dictionary = {};
    for (const { bound, write } of dumpers) {
      const value = get(source, bound.from);
      if (value !== undefined && !hidden?.includes(bound.from)) {
        put(result, bound.name, write(value, run, depth));
      }
    }
    return run.count === start ? result : FAILED;
  };
  return activeGenerators()?.dumper(model, dumpers, step) ?? step;
}
