import { FAILED, type Field, type Model, type Plan, type Step, wireNameOf } from '../../engine/layers';
import { isCopying, isFilled } from '../../lenient/policy';
import { type Dictionary, get, isInstance } from '../../support';
import { hasOwnMethod } from '../classes/members';
import { callOwnNormalize, hasOwnNormalizing, normalizeFields, withoutNormalizers } from '../methods/normalize';
import { hasUntidyInitial } from '../methods/normalize-in-place';

/** Adds the normalizing that a load does not do by itself. Most classes need none, and keep their bare step. */
function withRestOfNormalizing(step: Step, model: Model, plan: Plan): Step {
  const shape = model.shape();
  const untidy = shape.fields.filter(hasUntidyInitial);
  const hasOwn = hasOwnNormalizing(model);
  if (!untidy.length && !hasOwn) {
    return step;
  }

  const names = new Map(untidy.map((field) => [field, wireNameOf(field, shape, plan.options)]));
  const keptInitial = (field: Field, input: Dictionary): boolean =>
    !isFilled(field, plan) || get(input, names.get(field)!) == null;

  const isBuiltHere = (self: unknown, input: unknown): boolean => {
    if (self === FAILED || self == null) {
      return false;
    }
    // An instance is handed on to the step for instances of its own class, which normalizes it.
    const wasHandedOn = !isCopying(plan) && isInstance(input, model.type);
    return !wasHandedOn && Object.getPrototypeOf(self) === model.type.prototype;
  };

  return (input, run, depth, target) => {
    const self = step(input, run, depth, target);
    if (!isBuiltHere(self, input)) {
      return self;
    }
    const defaulted = untidy.filter((field) => keptInitial(field, input));
    normalizeFields(self, defaulted);
    if (hasOwn) {
      callOwnNormalize(self);
    }
    return self;
  };
}

/** The step that loads and normalizes a class, given the way to build one that loads it. */
export function normalizingStep(model: Model, plan: Plan, build: (model: Model, plan: Plan) => Step): Step {
  const usual = build(model, plan);
  if (!hasOwnMethod(model, 'normalizeField')) {
    return withRestOfNormalizing(usual, model, plan);
  }
  const bare = withoutNormalizers(model);
  const bareStep = build(bare, plan);
  const step: Step = (input, run, depth, target) => {
    // Only the usual step lets a nested instance keep its own class.
    const isOfSubclass = isInstance(input, model.type) && Object.getPrototypeOf(input) !== model.type.prototype;
    return (isOfSubclass ? usual : bareStep)(input, run, depth, target);
  };
  return withRestOfNormalizing(step, bare, plan);
}
