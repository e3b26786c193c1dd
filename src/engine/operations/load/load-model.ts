import { type Dictionary, get, isInstance, isKeyed, isObject, lazy, put } from '../../../support';
import { warnOnce } from '../../errors/warn';
import { failShape, failStray, isNotData, isStream } from '../../run/not-data';
import type { Step } from '../../run/run';
import { assertNotForeign } from '../../schema/foreign';
import { schemaOfInstance } from '../../schema/resolve';
import type { Field, Model, Plan } from '../../schema/schema';
import { type Assembly, type FieldLoader, telltaleOf } from '../fields/assembly';
import type { BoundField } from '../fields/bind';
import { finisherOf } from '../fields/finish';
import { withoutSecrets } from '../fields/secrets';
import { unknownKeysReader } from '../fields/unknown-keys';
import { activeGenerators } from '../generate/active-generators';
import { VALIDATE } from '../validate/validate';
import { fieldsStep, Made } from './load-fields';

/** What a maker built is the value, and is only validated. */
function keepingInstanceStep(model: Model, plan: Plan): Step {
  if (!plan.operation.runsRules) {
    return (instance) => instance;
  }
  const validate = lazy(() => plan.with(VALIDATE).stepOf(model));
  return (instance, run, depth) => validate()(instance, run, depth);
}

/** How a class is built from data, given the loaders of its fields. */
export function assemblyOf(model: Model, plan: Plan, fields: FieldLoader[]): Assembly {
  const shape = model.shape();
  // A dry run also builds the loaders of classes that are only ever written.
  if (!plan.operation.isDryRun) {
    shape.assertLoadable?.(model.type);
  }
  return {
    model,
    plan,
    fields,
    newInstance: shape.newInstance,
    readUnknown: unknownKeysReader(shape, plan),
    finish: finisherOf(shape, plan, 'wire'),
    instanceStep: plan.options.isMade ? () => keepingInstanceStep(model, plan) : undefined,
  };
}

/** An instance of a declared class is read like any data, once its values stand under their wire names. */
function byPropertyNames({ model, plan, fields }: Assembly, build: Step): Step {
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
    const data = Object.fromEntries(Object.entries(withoutSecrets(input, plan)).filter(([key]) => !keys.has(key)));
    for (const { bound } of fields) {
      put(data, bound.from, valueOf(input, bound));
    }
    return build(data, run, depth, target);
  };
}

/** The fields that a subclass adds to a class. */
const addedBy = (subclass: Model, { shape }: Model): Field[] =>
  subclass.shape().fields.filter(({ key }) => !shape().fields.some((field) => field.key === key));

/** A nested instance of a subclass is loaded as that subclass, whose further fields would otherwise be lost. */
function keepingSubclass({ model, plan }: Assembly, load: Step): Step {
  return (instance, run, depth, target) => {
    const own = depth > 0 && !target && schemaOfInstance(instance);
    if (!own || own.kind !== 'model' || own.type === model.type) {
      return load(instance, run, depth, target);
    }
    const added = addedBy(own, model);
    // A program may load a parent just to be rid of such a field.
    if (added.some(({ writeOnly, groups }) => writeOnly || groups)) {
      warnOnce(
        `a ${own.type.name} has hidden fields, and is loaded as a bare ${model.type.name}: to keep it, declare both with asUnion`,
      );
      return load(instance, run, depth, target);
    }
    return added.length ? plan.stepOf(own)(instance, run, depth) : load(instance, run, depth, target);
  };
}

/** Builds the step for an object that is not plainly data: an instance, or something that came in its place. */
function otherObjectStep(assembly: Assembly, build: Step): Step {
  const { model, fields } = assembly;
  const fromRelative = byPropertyNames(assembly, build);
  const fromInstance = assembly.instanceStep?.(build) ?? keepingSubclass(assembly, fromRelative);
  const findsNothingIn = (input: object): boolean =>
    fields.length > 0 && !fields.some(({ bound }) => bound.from in input);
  return (input, run, depth, target) => {
    if (isInstance(input, model.type)) {
      return fromInstance(input, run, depth, target);
    }
    // A URL or a Request has fields that a class may want, and is otherwise a slip for what it carries.
    if (isNotData(input) || ((!isKeyed(input) || isStream(input)) && findsNothingIn(input))) {
      return failStray(run, 'an object', input);
    }
    return (schemaOfInstance(input) ? fromRelative : build)(input, run, depth, target);
  };
}

/** Builds the step that loads a class. */
export function loadModelStep(assembly: Assembly): Step {
  const { model, instanceStep } = assembly;
  const { isForeign } = model.shape();
  const build = fieldsStep(assembly);
  const fromOther = otherObjectStep(assembly, build);
  const telltale = telltaleOf(assembly);
  // An instance of the very class reads like data, unless the assembly has a step for it.
  const isTakenApart = (input: Dictionary): boolean =>
    Object.getPrototypeOf(input) !== Object.prototype &&
    isInstance(input, model.type) &&
    (!!instanceStep || input.constructor !== model.type);

  return (input, run, depth, target) => {
    if (!isObject(input) || Array.isArray(input)) {
      return failShape(run, 'an object', input);
    }
    if (isForeign && (target || !isInstance(input, model.type))) {
      assertNotForeign(model);
    }
    const hasTelltale = telltale !== undefined && input[telltale] !== undefined;
    const isData = hasTelltale && !isTakenApart(input);
    return (isData ? build : fromOther)(input, run, depth, target);
  };
}

/** A class's step as generated code, where that is in use and worth it. The code leaves all that is unusual to `step`. */
export function unrolled(step: Step, assembly: Assembly): Step {
  const { model, plan } = assembly;
  if (model.transient || model.shape().isForeign) {
    return step;
  }
  return activeGenerators(plan)?.loader(assembly, step) ?? step;
}
