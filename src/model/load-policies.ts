import { POLICIES } from '../api/policies';
import {
  buildLoad,
  cached,
  FAILED,
  get,
  hasUntidyInitial,
  isInstance,
  isKeyed,
  isLoaded,
  isUndeclared,
  isUntyped,
  loaderWith,
  misdeclared,
  type Model,
  type Operation,
  type Plan,
  type Policy,
  respellingStep,
  type Schema,
  type Step,
  wireNameOf,
} from '../engine/index';
import type { Aspects } from './default-options';
import { withDiscoveredFields } from './discover';
import { callOwnNormalize, hasOwnNormalizing, normalizeFields } from './normalize';
import { conversionKeyOf, respellerOf } from './untyped-keys';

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

/** Adds the normalizing that a load does not do by itself. Most classes need none, and keep their bare step. */
function withRestOfNormalizing(step: Step, model: Model, plan: Plan): Step {
  const { prototype } = model.type;
  const shape = model.shape();
  const names = new Map(
    shape.fields.filter(hasUntidyInitial).map((field) => [field, wireNameOf(field, shape, plan.options)]),
  );
  const hasOwnMethod = hasOwnNormalizing(model);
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

/** The policy of a Dto's `from`. */
export const FILLING_DTO: Operation = /* @__PURE__ */ (() => loaderWith(POLICIES.loadData, buildFill))();

const creating = new Map<string, Operation>();

/** The policy of `create` and `assign` under their options. */
export const creatingPolicy = (settings: Aspects['assign']): Operation =>
  cached(creating, `${!settings.normalize} ${conversionKeyOf(settings)}`, () => {
    const respell = respellerOf(settings);
    const policy: Policy = settings.normalize ? POLICIES.create : { ...POLICIES.create, normalizes: 'none' };
    return loaderWith(policy, (schema, plan) => {
      const step = buildFill(schema, plan);
      if (schema.kind === 'model') {
        return settings.normalize ? withRestOfNormalizing(step, schema, plan) : step;
      }
      return respell && isUntyped(schema) && !plan.options.source ? respellingStep(step, respell) : step;
    });
  });
