import { type Callable, currentRevision, type Plan, planFor, type Step } from '../../engine/index';
import { modelOfClass } from '../classes/model-of';
import { defaults, settingsOf } from '../options/default-options';
import type { AssignOptions, AssignSettings } from '../options/options';
import { creatingPolicy } from './policies';
import { retyped } from './retype';

/** How one class is created under one set of options. */
export interface Creator {
  plan: Plan;
  step: Step;
  settings: AssignSettings;
  revision: number;
}

const underDefaults = new WeakMap<Callable, Creator>();

function newCreator(type: Callable, settings: AssignSettings): Creator {
  const schema = retyped(modelOfClass(type), settings);
  const options = settings.convertNaming ? { naming: settings.sourceNamingStyle } : null;
  const plan = planFor(creatingPolicy(settings), options);
  return { plan, step: plan.stepOf(schema), settings, revision: currentRevision() };
}

const isCurrent = ({ revision, settings }: Creator): boolean =>
  revision === currentRevision() && settings === defaults.assign;

/** A class's creator. Without options this is one look-up, since `create` is on the path of every response. */
export function creatorOf(type: Callable, options?: AssignOptions | null): Creator {
  if (options != null) {
    return newCreator(type, settingsOf('assign', options));
  }
  const known = underDefaults.get(type);
  if (known && isCurrent(known)) {
    return known;
  }
  const creator = newCreator(type, defaults.assign);
  underDefaults.set(type, creator);
  return creator;
}
