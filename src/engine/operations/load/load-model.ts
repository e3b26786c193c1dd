import { failType } from '../../run/faults';
import { describeStray, isNotData } from '../../run/not-data';
import { FAILED, type Step } from '../../run/run';
import { assertNotForeign } from '../../schema/foreign';
import { schemaOfInstance } from '../../schema/resolve';
import type { Model, Plan } from '../../schema/schema';
import { lazy } from '../../support/cached';
import { get, put, tryGet } from '../../support/objects';
import { type Dictionary, isInstance, isKeyed, isObject } from '../../support/values';
import { activeGenerators } from '../active-generators';
import { bindFields, type BoundField, isLoaded } from '../fields/bind';
import { failContainer } from '../fields/collections';
import { finisherOf } from '../fields/finish';
import { VALIDATE } from '../validate/validate';
import { assemble, type Assembly, guardedStoreOf, takesInstancesApart } from './assemble';
import { Made } from './convert-field';
import { type FieldLoader, fieldLoaderOf } from './load-field';
import { matchingKeys } from './match-keys';
import { telltaleOf } from './telltale';
import { unknownKeysReader } from './unknown-keys';

/** How a class is built from data under a plan. */
function assemblyOf(model: Model, plan: Plan): Assembly {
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

/** An instance of a declared class is read like any data, once its values stand under their wire names. */
function byPropertyNames({ model, fields }: Assembly, build: Step): Step {
  const keys = new Set<PropertyKey>(model.shape().fields.map(({ key }) => key));
  if (fields.every(({ bound }) => bound.from === bound.field.key)) {
    return build;
  }
  const valueOf = (input: Dictionary, { from, field }: BoundField): unknown => {
    // Raw data may have been assigned to the instance.
    const raw = keys.has(from) ? undefined : get(input, from);
    if (raw !== undefined) {
      return raw;
    }
    const value = get(input, field.key);
    return field.maker && from !== field.key && value != null ? new Made(value) : value;
  };
  return (input, run, depth, target) => {
    const data = Object.fromEntries(Object.entries(input).filter(([key]) => !keys.has(key)));
    for (const { bound } of fields) {
      put(data, bound.from, valueOf(input, bound));
    }
    return build(data, run, depth, target);
  };
}

/** The step for input that is an instance of the class already. */
function instanceStep({ model, plan }: Assembly, build: Step, buildByProperties: Step): Step {
  const { operation, options } = plan;
  if (options.source !== 'maker') {
    return operation.lenient ? copyingInstanceStep(model, plan, build) : buildByProperties;
  }
  // What a maker built is the value, and is only validated.
  const validate = lazy(() => plan.with(VALIDATE).stepOf(model));
  return (input, run, depth) => (operation.runsRules ? validate()(input, run, depth) : input);
}

/** A setter may refuse a value when others are stored already. A lenient load then puts its target back. */
function undoingOnFault(build: Step, fields: FieldLoader[]): Step {
  const keys = fields.map(({ bound }) => bound.field.key);
  return (input, run, depth, target) => {
    const before = target ? keys.map((key) => [key, tryGet(target, key)] as const) : [];
    const result = build(input, run, depth, target);
    for (const [key, value] of result === FAILED ? before : []) {
      if (!Object.is(tryGet(target!, key), value)) {
        put(target!, key, value);
      }
    }
    return result;
  };
}

/** Builds the step for an object that is not plainly data: an instance, or something that came in its place. */
function otherObjectStep(assembly: Assembly, build: Step): Step {
  const { model, fields } = assembly;
  const fromRelative = byPropertyNames(assembly, build);
  const fromInstance = instanceStep(assembly, build, fromRelative);
  const findsNothingIn = (input: object): boolean =>
    fields.length > 0 && !fields.some(({ bound }) => bound.from in input);
  return (input, run, depth, target) => {
    if (isInstance(input, model.type)) {
      return fromInstance(input, run, depth, target);
    }
    // A URL or a Request has fields that a class may want, and is otherwise a slip for what it carries.
    if (isNotData(input) || (!isKeyed(input) && findsNothingIn(input))) {
      return failType(run, 'an object', `an object, not ${describeStray(input)}`);
    }
    return (schemaOfInstance(input) ? fromRelative : build)(input, run, depth, target);
  };
}

/** Builds the step that loads a class. */
export function loadModelStep(model: Model, plan: Plan): Step {
  const { isForeign } = model.shape();
  const assembly = assemblyOf(model, plan);
  const mustUndo = plan.operation.lenient && assembly.fields.some(({ bound }) => guardedStoreOf(model, bound));
  const build = mustUndo ? undoingOnFault(assemble(assembly), assembly.fields) : assemble(assembly);
  const fromOther = otherObjectStep(assembly, build);
  const telltale = telltaleOf(assembly);
  const isApart = takesInstancesApart(plan);

  const step: Step = (input, run, depth, target) => {
    if (!isObject(input) || Array.isArray(input)) {
      return failContainer(input, run, 'an object', plan);
    }
    if (isForeign && (target || !isInstance(input, model.type))) {
      assertNotForeign(model);
    }
    const isData =
      telltale !== undefined && input[telltale] !== undefined && !(isApart && isInstance(input, model.type));
    return (isData ? build : fromOther)(input, run, depth, target);
  };
  const isForClosure = model.transient || mustUndo || isForeign || plan.options.source === 'instance';
  const generated = isForClosure ? undefined : activeGenerators()?.loader(assembly, step);
  return matchingKeys(generated ?? step, assembly);
}
