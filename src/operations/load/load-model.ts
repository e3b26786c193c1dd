import { compiles, js } from '../../compile/code';
import type { Step } from '../../errors/run';
import { schemaOfInstance } from '../../schema/resolve';
import type { Field, Model, Plan } from '../../schema/schema';
import { isInstance, isObject } from '../../support/values';
import { CHECKING } from '../check/check';
import { mismatch } from '../shared/items';
import { concluderOf } from '../shared/settle';
import { slotsOf } from '../shared/slots';
import { assemble, type Assembly, hasInheritedName } from './assemble';
import { generateAssembly } from './generate-load';
import { fieldLoaderOf } from './load-field';
import { unknownKeysReader } from './unknown-keys';

/** Whether a plan reads a field from its input. */
export const isLoaded = ({ getter, record }: Field, plan: Plan): boolean =>
  !getter && (plan.options.source === 'instance' || !(plan.output ? record.writeOnly : record.readOnly));

/** What to do with input that is an instance already, where the plan does not take it as plain data. */
function instanceStep(model: Model, plan: Plan): Step | undefined {
  const { operation, options } = plan;
  if (options.source === 'maker') {
    return operation.rules
      ? (input, run, depth) => plan.with(CHECKING).stepOf(model)(input, run, depth)
      : (input) => input;
  }
  if (!operation.lenient) return undefined;
  return (input, run, depth, target) => {
    // An instance has property names and values that are made already. A nested one keeps its own class.
    const own = schemaOfInstance(input);
    if (!own && depth && !target) return input;
    const schema = depth && !target && !model.transient ? own! : model;
    return plan.with(operation, { source: 'instance', keys: 'property' }).stepOf(schema)(input, run, depth, target);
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
  const build = assemble(assembly);
  const fromInstance = instanceStep(model, plan);
  const isOwnPlan = plan.options.source === 'instance';
  const step: Step = (input, run, depth, target) => {
    if (!isObject(input) || Array.isArray(input)) return mismatch(input, run, 'an object', plan);
    if (!fromInstance) return build(input, run, depth, target);
    const isSettled = isOwnPlan && (!depth || target || model.transient || schemaOfInstance(input) === model);
    return (!isSettled && isInstance(input, model.type) ? fromInstance : build)(input, run, depth, target);
  };
  if (!compiles() || model.transient || isOwnPlan || fields.some(hasInheritedName)) return step;
  const refuses = js`typeof input!=='object'||input===null||Array.isArray(input)`;
  return (
    generateAssembly(assembly, fromInstance ? js`${refuses}||input instanceof ${model.type}` : refuses, step) ?? step
  );
}
