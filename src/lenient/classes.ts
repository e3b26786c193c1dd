import {
  type Assembly,
  assemblyOf,
  bindFields,
  copier,
  FAILED,
  loadModelStep,
  type Model,
  type Plan,
  schemaOfInstance,
  type Step,
  unknownKeysReader,
  unrolled,
  withAliases,
  withTextKeys,
} from '../engine/layers';
import { lazy, put, tryGet } from '../support';
import { lenientFieldLoader } from './fields';
import { orAbsent } from './leaves';
import { isCopying, isFilled, isLenient, loaderIn } from './policy';

/** An instance is copied by its property names, and a nested one keeps its own class. */
function copyingInstanceStep(model: Model, plan: Plan, fromData: Step): Step {
  const loader = loaderIn(plan);
  const copying = lazy(() => plan.with(loader.at({ isCopying: true }), { keys: 'property' }));
  return (input, run, depth, target) => {
    const own = schemaOfInstance(input);
    const isNested = depth > 0 && !target;
    const schema = isNested && !model.transient ? own : model;
    if (loader.isCopying && schema === model) {
      return fromData(input, run, depth, target);
    }
    if (!schema || (isNested && !own)) {
      return input;
    }
    return copying().stepOf(schema)(input, run, depth, target);
  };
}

/** A setter may refuse a value when others are stored already. The target is then put back as it was. */
function undoingOnFault(load: Step, { fields }: Assembly): Step {
  const keys = fields.map(({ bound }) => bound.field.key);
  return (input, run, depth, target) => {
    if (!target) {
      return load(input, run, depth);
    }
    const before = keys.map((key) => [key, tryGet(target, key)] as const);
    const result = load(input, run, depth, target);
    for (const [key, value] of result === FAILED ? before : []) {
      if (!Object.is(tryGet(target, key), value)) {
        put(target, key, value);
      }
    }
    return result;
  };
}

function lenientStep(strict: Assembly): Step {
  const { model, plan, fields } = strict;
  const assembly: Assembly = {
    ...strict,
    isAllOrNothing: true,
    readUnknown: unknownKeysReader(model.shape(), plan, copier('kept')),
    instanceStep: strict.instanceStep ?? ((fromData) => copyingInstanceStep(model, plan, fromData)),
  };
  const step = orAbsent(loadModelStep(assembly));
  if (fields.some(({ store }) => store)) {
    return undoingOnFault(step, assembly);
  }
  return isCopying(plan) ? step : unrolled(step, assembly);
}

/** Builds the step that fills an instance of a class. */
export function lenientClassStep(model: Model, plan: Plan): Step {
  const filled = bindFields(model.shape(), plan, 'wire', (field) => isFilled(field, plan));
  const fields = filled.map((bound) => lenientFieldLoader(bound, plan));
  const assembly = assemblyOf(model, plan, fields);
  const step = isLenient(plan) ? lenientStep(assembly) : unrolled(loadModelStep(assembly), assembly);
  return withTextKeys(withAliases(step, assembly), assembly);
}
