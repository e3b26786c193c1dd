import {
  ANY,
  type Composite,
  FAILED,
  isBlocked,
  mapItems,
  type Plan,
  type Schema,
  type Step,
  unlessFailed,
} from '../../engine/layers';
import { readsLoadedValues } from '../../lenient/policy';
import { isKeyed, isObject, isPlain } from '../../support';
import { type Respell, respellKeys } from '../options/respell-keys';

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
    partlyTypedStep(types, plan, readsLoadedValues(plan) ? undefined : respell);
  return { kind: 'tuple', children: [], steps: { load, validate: asAny, dump: asAny } };
}
