import { currentRevision, misdeclared, type Model, type Plan, planFor, type Step } from '../../engine/layers';
import { type Callable, isObject } from '../../support';
import { adopted, invisibleMembers, withDiscoveredFields } from '../classes/discover';
import { modelOfClass } from '../classes/model-of';
import { defaults, settingsOf } from '../options/default-options';
import type { AssignOptions, AssignSettings } from '../options/options';
import { creatingPolicy } from './policies';
import { retyped } from './retype';

/** How one class is created under one set of options. */
export interface Creator {
  model: Model;
  plan: Plan;
  step: Step;
  settings: AssignSettings;
  revision: number;
}

/** What is created: the class that a method was called on, or the schema of any class that a function was given. */
export type Created = Callable | Model;

const underDefaults = new WeakMap<Created, Creator>();

/** A function's class with the fields that `@Model` would find. With none, all the data would be lost. */
function withAllFields(declared: Model): Model {
  const model = withDiscoveredFields(adopted(declared));
  if (!model.shape().fields.length) {
    misdeclared(`${model.type.name} has no fields to load: ${invisibleMembers('name!: string')}`);
  }
  return model;
}

function newCreator(type: Created, settings: AssignSettings): Creator {
  // A method that was taken off its class gets anything as `this`.
  const isForFunction = isObject(type) && (type as Model).kind === 'model';
  const model = isForFunction ? withAllFields(type as Model) : modelOfClass(type);
  const schema = retyped(model, settings);
  const options = settings.convertNaming ? { naming: settings.sourceNamingStyle } : null;
  const plan = planFor(creatingPolicy(settings, isForFunction), options);
  return { model, plan, step: plan.stepOf(schema), settings, revision: currentRevision() };
}

const isCurrent = ({ revision, settings }: Creator): boolean =>
  revision === currentRevision() && settings === defaults.assign;

/** A class's creator. Without options this is one look-up, since `create` is on the path of every response. */
export function creatorOf(type: Created, options?: AssignOptions | null): Creator {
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
