import type { Step } from '../../run/run';
import { failThrown } from '../../run/thrown';
import { assertNotForeign } from '../../schema/foreign';
import { schemaOfInstance } from '../../schema/resolve';
import type { Model, Plan } from '../../schema/schema';
import { lazy } from '../../support/cached';
import { descriptorOf, put, tryGet } from '../../support/objects';
import { isInstance, isObject } from '../../support/values';
import { activeGenerators } from '../active-generators';
import { bindFields, isLoaded } from '../fields/bind';
import { failContainer } from '../fields/collections';
import { finisherOf } from '../fields/finish';
import { VALIDATE } from '../validate/validate';
import { assemble, type Assembly } from './assemble';
import { type FieldLoader, fieldLoaderOf } from './load-field';
import { unknownKeysReader } from './unknown-keys';

/** How a class is built from data under a plan. */
export function assemblyOf(model: Model, plan: Plan): Assembly {
  const shape = model.shape();
  const loaded = bindFields(shape, plan, 'wire', (field) => isLoaded(field, plan));
  return {
    model,
    plan,
    fields: loaded.map((bound) => fieldLoaderOf(bound, plan)),
    newInstance: shape.newInstance,
    readUnknown: unknownKeysReader(shape, plan),
    finish: finisherOf(shape, plan, 'wire'),
  };
}

/** A lenient load copies an instance by its property names, and a nested one keeps its own class. */
function copyingInstanceStep(model: Model, plan: Plan, build: Step): Step {
  const copying = lazy(() => plan.with(plan.operation, { source: 'instance', keys: 'property' }));
  const isCopying = plan.options.source === 'instance';
  return (input, run, depth, target) => {
    const own = schemaOfInstance(input);
    const isNested = depth > 0 && !target;
    const schema = isNested && !model.transient ? own : model;
    if (isCopying && schema === model) {
      return build(input, run, depth, target);
    }
    return isNested && !own ? input : copying().stepOf(schema!)(input, run, depth, target);
  };
}

/** The step for input that is an instance of the class already. */
function instanceStep(model: Model, plan: Plan, build: Step): Step {
  const { operation, options } = plan;
  if (options.source !== 'maker') {
    return operation.lenient ? copyingInstanceStep(model, plan, build) : build;
  }
  // What a maker built is the value, and is only validated.
  const validate = lazy(() => plan.with(VALIDATE).stepOf(model));
  return (input, run, depth) => (operation.runsRules ? validate()(input, run, depth) : input);
}

/** A lenient load copies wrong primitives, which a setter may throw on. That is a fault, and the target is put back. */
function undoingOnThrow(build: Step, fields: FieldLoader[]): Step {
  const keys = fields.map(({ bound }) => bound.field.key);
  return (input, run, depth, target) => {
    const before = target ? keys.map((key) => [key, tryGet(target, key)] as const) : [];
    try {
      return build(input, run, depth, target);
    } catch (error) {
      for (const [key, value] of before) {
        if (!Object.is(tryGet(target!, key), value)) {
          put(target!, key, value);
        }
      }
      return failThrown(run, error);
    }
  };
}

/** Builds the step that loads a class. */
export function loadModelStep(model: Model, plan: Plan): Step {
  const { isForeign } = model.shape();
  const assembly = assemblyOf(model, plan);
  const hasSetter = ({ bound }: FieldLoader): boolean => !!descriptorOf(model.type.prototype, bound.field.key)?.set;
  const mustUndo = plan.operation.lenient && assembly.fields.some(hasSetter);
  const build = mustUndo ? undoingOnThrow(assemble(assembly), assembly.fields) : assemble(assembly);
  const fromInstance = instanceStep(model, plan, build);
  const treatsInstancesApart = fromInstance !== build;

  const step: Step = (input, run, depth, target) => {
    if (!isObject(input) || Array.isArray(input)) {
      return failContainer(input, run, 'an object', plan);
    }
    if (isForeign && (target || !isInstance(input, model.type))) {
      assertNotForeign(model);
    }
    const isApart = treatsInstancesApart && isInstance(input, model.type);
    return (isApart ? fromInstance : build)(input, run, depth, target);
  };

  const isForClosure = model.transient || mustUndo || isForeign || plan.options.source === 'instance';
  return isForClosure ? step : (activeGenerators()?.loader(assembly, step) ?? step);
}
