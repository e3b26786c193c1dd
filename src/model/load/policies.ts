import {
  isUndeclared,
  isUntyped,
  misdeclared,
  type Model,
  type Operation,
  type Plan,
  type Schema,
  type Step,
} from '../../engine/layers';
import { FILLING } from '../../lenient/fill';
import { buildLenient, lenientLoader } from '../../lenient/loader';
import { type Policy, readsLoadedValues } from '../../lenient/policy';
import { cached, isInstance, isKeyed } from '../../support';
import { adoptedToLoad, withDiscoveredFields } from '../classes/discover';
import type { AssignSettings } from '../options/options';
import { conversionKeyOf, respellerOf } from '../options/untyped-keys';
import { normalizingStep } from './normalizing';
import { respellingStep } from './respell';

/** The engine would load an undeclared class as one with no fields, and so lose its data. */
function undeclaredStep(model: Model, plan: Plan): Step {
  const discovered = withDiscoveredFields(model);
  const step = plan.stepOf(discovered);
  if (discovered.shape().fields.length) {
    return step;
  }
  return (input, run, depth, target) => {
    if (isKeyed(input) && !isInstance(input, model.type)) {
      misdeclared(`${model.type.name} has no fields to load: declare them, or build it with @Factory or asCustom`);
    }
    return step(input, run, depth, target);
  };
}

const buildFill = (schema: Schema, plan: Plan): Step =>
  schema.kind === 'model' && isUndeclared(schema) ? undeclaredStep(schema, plan) : buildLenient(schema, plan);

/** The policy of a Dto's `from`. */
export const FILLING_DTO: Operation = /* @__PURE__ */ lenientLoader(FILLING, buildFill);

function newCreatingPolicy(settings: AssignSettings, adopts: boolean): Operation {
  const respell = respellerOf(settings);
  const policy: Policy = { nulls: 'default', coerce: false, normalizes: settings.normalize ? 'all' : 'none' };
  return lenientLoader(policy, (declared, plan) => {
    const schema = adopts && declared.kind === 'model' ? adoptedToLoad(declared) : declared;
    if (schema.kind === 'model' && settings.normalize) {
      return normalizingStep(schema, plan, buildFill);
    }
    const step = buildFill(schema, plan);
    // What an instance holds, or a maker made, has the target's spelling already.
    const isWireData = isUntyped(schema) && !readsLoadedValues(plan);
    return respell && isWireData ? respellingStep(step, respell) : step;
  });
}

const creatingPolicies = new Map<string, Operation>();

/** The policy of `create` and `assign` under their options. It `adopts` classes for the functions of these names. */
export function creatingPolicy(settings: AssignSettings, adopts: boolean): Operation {
  const key = `${adopts} ${!settings.normalize} ${conversionKeyOf(settings)}`;
  return cached(creatingPolicies, key, () => newCreatingPolicy(settings, adopts));
}
