import { compiles, js } from '../../compile/code';
import type { Step } from '../../errors/run';
import { failThrown } from '../../errors/thrown';
import { schemaOfInstance } from '../../schema/resolve';
import { initialOf } from '../../schema/resolve-field';
import type { Field, Model, Plan } from '../../schema/schema';
import { descriptorOf, isInstance, isObject, put } from '../../support/values';
import { CHECKING } from '../check/check';
import { mismatch } from '../shared/items';
import { concluderOf } from '../shared/settle';
import { assertNotForeign, isSkipped, slotsOf } from '../shared/slots';
import { assemble, type Assembly, hasInheritedName } from './assemble';
import { generateAssembly } from './generate-load';
import { type FieldLoader, fieldLoaderOf } from './load-field';
import { unknownKeysReader } from './unknown-keys';

/** Whether a plan reads a field from its input. */
export const isLoaded = (field: Field, plan: Plan): boolean =>
  !field.getter && (plan.options.source === 'instance' || !isSkipped(field, plan));

/** What to do with input that is an instance already, where the plan does not take it as plain data. */
function instanceStep(model: Model, plan: Plan): Step | undefined {
  const { operation, options } = plan;
  if (options.source === 'maker') {
    return operation.rules
      ? (input, run, depth) => plan.with(CHECKING).stepOf(model)(input, run, depth)
      : (input) => input;
  }
  if (!operation.lenient) {
    return undefined;
  }
  return (input, run, depth, target) => {
    // An instance has property names and values that are made already. A nested one keeps its own class.
    const own = schemaOfInstance(input);
    if (!own && depth && !target) {
      return input;
    }
    const schema = depth && !target && !model.transient ? own! : model;
    return plan.with(operation, { source: 'instance', keys: 'property' }).stepOf(schema)(input, run, depth, target);
  };
}

/** A lenient load copies wrong primitives, which a setter may throw on. That is a fault, and the target is put back. */
function undoingOnThrow(build: Step, fields: FieldLoader[]): Step {
  const keys = fields.map(({ slot }) => slot.field.key);
  return (input, run, depth, target) => {
    const before = target && keys.map((key) => initialOf(target, key));
    try {
      return build(input, run, depth, target);
    } catch (error) {
      before?.forEach(
        (value, index) => Object.is(initialOf(target!, keys[index]), value) || put(target!, keys[index], value),
      );
      return failThrown(run, error);
    }
  };
}

/** Builds the step that loads a class. */
export function loadModelStep(model: Model, plan: Plan): Step {
  const shape = model.shape();
  const fields = slotsOf(shape, plan, true, (field) => isLoaded(field, plan)).map((slot) => fieldLoaderOf(slot, plan));
  const assembly: Assembly = {
    model,
    plan,
    fields,
    create: shape.create,
    readUnknown: unknownKeysReader(shape, plan),
    conclude: concluderOf(shape, plan, true),
  };
  const hasSetters =
    plan.operation.lenient && fields.some(({ slot }) => descriptorOf(model.type.prototype, slot.field.key)?.set);
  const build = hasSetters ? undoingOnThrow(assemble(assembly), fields) : assemble(assembly);
  const fromInstance = instanceStep(model, plan);
  const isOwnPlan = plan.options.source === 'instance';
  const step: Step = (input, run, depth, target) => {
    if (!isObject(input) || Array.isArray(input)) {
      return mismatch(input, run, 'an object', plan);
    }
    if (shape.isForeign && (target || !isInstance(input, model.type))) {
      assertNotForeign(model);
    }
    if (!fromInstance) {
      return build(input, run, depth, target);
    }
    const isSettled = isOwnPlan && (!depth || target || model.transient || schemaOfInstance(input) === model);
    return (!isSettled && isInstance(input, model.type) ? fromInstance : build)(input, run, depth, target);
  };
  if (!compiles() || model.transient || isOwnPlan || hasSetters || shape.isForeign || fields.some(hasInheritedName)) {
    return step;
  }
  const refuses = js`typeof input!=='object'||input===null||Array.isArray(input)`;
  return (
    generateAssembly(assembly, fromInstance ? js`${refuses}||input instanceof ${model.type}` : refuses, step) ?? step
  );
}
