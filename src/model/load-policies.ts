import { misdeclared } from '../errors/definition-error';
import { FAILED, type Step } from '../errors/run';
import { buildLoad, FILLING } from '../operations/load/load';
import { isLoaded } from '../operations/load/load-model';
import { unlessFailed } from '../operations/shared/execute';
import { variantOf } from '../operations/shared/plan';
import { wireNameOf } from '../schema/names';
import type { Field, Model, Operation, Plan, Schema } from '../schema/schema';
import { cached } from '../support/state';
import { get, isInstance, isKeyed, isObject } from '../support/values';
import type { Aspects } from './default-options';
import { isUndeclared, withDiscoveredFields } from './discover';
import { isEmptyValue } from './emptiness';
import { isUsers } from './members';
import { callOwnNormalize, isNormalizable, itemTypeOf, normalizeFields } from './normalize';
import { conversionKeyOf, deepRespeller, type Respell, respellerOf } from './untyped-keys';

/** The engine would load an undeclared class as one with no fields, and so lose its data. */
function undeclaredStep(model: Model, plan: Plan): Step {
  const discovered = withDiscoveredFields(model);
  const step = plan.stepOf(discovered);
  if (discovered.shape().fields.length) {
    return step;
  }
  return (input, run, depth, target) =>
    isKeyed(input) && !isInstance(input, model.type)
      ? misdeclared(`${model.type.name} has no fields to load: declare them, or build it with @Factory or asCustom`)
      : step(input, run, depth, target);
}

const buildFill = (schema: Schema, plan: Plan): Step =>
  schema.kind === 'model' && isUndeclared(schema) ? undeclaredStep(schema, plan) : buildLoad(schema, plan);

/** Whether the default normalizer may do more to a field's initial value than the engine's trimming does. */
const hasRichDefault = (field: Field): boolean =>
  isNormalizable(field) &&
  !isUsers(field.record.normalize) &&
  !isEmptyValue(field.initial) &&
  (isObject(field.initial) || itemTypeOf(field.type).kind === 'enumerator');

/** Adds the normalizing that a load does not do by itself. Most classes need none, and keep their bare step. */
function withRestOfNormalizing(step: Step, model: Model, plan: Plan): Step {
  const { prototype } = model.type;
  const shape = model.shape();
  const names = new Map(
    shape.fields.filter(hasRichDefault).map((field) => [field, wireNameOf(field, shape, plan.options)]),
  );
  const hasOwnMethod = !!shape.discover && isUsers(prototype.normalize);
  if (!names.size && !hasOwnMethod) {
    return step;
  }
  return (input, run, depth, target) => {
    const self = step(input, run, depth, target);
    if (self === FAILED || self == null || Object.getPrototypeOf(self) !== prototype) {
      return self;
    }
    // An instance was handed on to the step for instances, which has done this.
    if (plan.options.source !== 'instance' && isInstance(input, model.type)) {
      return self;
    }
    const defaulted = [...names].filter(([field, name]) => !isLoaded(field, plan) || get(input, name) == null);
    normalizeFields(
      self,
      defaulted.map(([field]) => field),
    );
    if (hasOwnMethod) {
      callOwnNormalize(self);
    }
    return self;
  };
}

function withRespelling(step: Step, respell: Respell): Step {
  const respellAll = deepRespeller(respell);
  return (input, run, depth) => unlessFailed(step(input, run, depth), (copy) => respellAll(copy, run, depth));
}

/** The policy of a Dto's `from`. */
export const FILLING_DTO: Operation = /* @__PURE__ */ variantOf(FILLING, { build: buildFill });

const creating = new Map<string, Operation>();

/** The policy of `create` and `assign` under their options. */
export const creatingPolicy = (settings: Aspects['assign']): Operation =>
  cached(creating, `${!settings.normalize} ${conversionKeyOf(settings)}`, () => {
    const respell = respellerOf(settings);
    return variantOf(FILLING, {
      nulls: 'default',
      normalize: settings.normalize ? 'all' : 'none',
      build(schema, plan) {
        const step = buildFill(schema, plan);
        if (schema.kind === 'model') {
          return settings.normalize ? withRestOfNormalizing(step, schema, plan) : step;
        }
        const isUntyped = schema.kind === 'any' || schema.kind === 'unknown';
        return respell && isUntyped && !plan.options.source ? withRespelling(step, respell) : step;
      },
    });
  });
