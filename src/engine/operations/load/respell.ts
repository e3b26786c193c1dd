import { mapItems } from '../../run/items';
import { isBlocked } from '../../run/limits';
import { type Respell, respellKeys } from '../../run/respell-keys';
import { FAILED, type Step, unlessFailed } from '../../run/run';
import { ANY } from '../../schema/nodes';
import type { Composite, Plan, Schema } from '../../schema/schema';
import { isKeyed, isObject, isPlain } from '../../support/values';

/** The step for untyped data whose keys are respelled at every level. `copy` has checked its depth by then. */
export function respellingStep(copy: Step, respell: Respell): Step {
  const respellAll: Step = (value, run, depth) => {
    if (Array.isArray(value)) {
      return mapItems(respellAll, value, run, depth);
    }
    if (!isObject(value) || !isPlain(value)) {
      return value;
    }
    return respellKeys(value, respell, run, (inner) => respellAll(inner, run, depth + 1));
  };
  return (input, run, depth) => unlessFailed(copy(input, run, depth), (data) => respellAll(data, run, depth));
}

function partlyTypedStep(types: Map<string, Schema>, plan: Plan, respell: Respell = String): Step {
  const step: Step = (input, run, depth) => {
    if (Array.isArray(input)) {
      return mapItems(step, input, run, depth);
    }
    if (!isKeyed(input)) {
      return plan.stepOf(ANY)(input, run, depth);
    }
    if (isBlocked(run, depth)) {
      return FAILED;
    }
    return respellKeys(input, respell, run, (value, key) => plan.stepOf(types.get(key) ?? ANY)(value, run, depth + 1));
  };
  return step;
}

/** Untyped data in which some keys have a type, for one load. That goes through arrays as it does through typed ones. */
export function partlyTypedOf(types: Map<string, Schema>, respell: Respell | undefined): Composite {
  const asAny = (_schema: Schema, plan: Plan): Step => plan.stepOf(ANY);
  const load = (_schema: Schema, plan: Plan): Step =>
    partlyTypedStep(types, plan, plan.options.source ? undefined : respell);
  return { kind: 'tuple', children: [], steps: { load, validate: asAny, dump: asAny } };
}
