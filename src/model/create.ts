import {
  type Callable,
  currentRevision,
  defaultsOf,
  failContainer,
  isObject,
  mapItems,
  perform,
  performOnJson,
  type Plan,
  planFor,
  rename,
  startRun,
  type Step,
  stepInto,
} from '../engine/index';
import { type Aspects, type AssignOptions, defaults, settingsOf } from './default-options';
import { creatingPolicy } from './load-policies';
import { modelOfClass } from './members';
import { Page } from './page';
import { retyped } from './retype';

/** How one class is created under one set of options. */
interface Creator {
  plan: Plan;
  step: Step;
  settings: Aspects['assign'];
  revision: number;
}

type Options = AssignOptions | null | undefined;

const byDefault = new WeakMap<Callable, Creator>();

function newCreator(type: Callable, settings: Aspects['assign']): Creator {
  const schema = retyped(modelOfClass(type), settings, defaults.assign);
  const plan = planFor(
    creatingPolicy(settings),
    settings.convertNaming ? { naming: settings.sourceNamingStyle } : null,
  );
  return { plan, step: plan.stepOf(schema), settings, revision: currentRevision() };
}

/** A class's creator. Without options this is one look-up, since `create` is on the path of every response. */
export function creatorOf(type: Callable, options: Options): Creator {
  if (options != null) {
    return newCreator(type, settingsOf('assign', options));
  }
  let creator = byDefault.get(type);
  if (creator === undefined || creator.revision !== currentRevision() || creator.settings !== defaults.assign) {
    byDefault.set(type, (creator = newCreator(type, defaults.assign)));
  }
  return creator;
}

/** A new instance from data, or null for no data. */
export const create = (type: Callable, data: unknown, options: Options): any =>
  data == null ? null : perform(creatorOf(type, options).step, data, startRun());

function listStep({ step, plan }: Creator): Step {
  const item: Step = (data, run, depth) => (data == null ? null : step(data, run, depth));
  return (data, run, depth) =>
    Array.isArray(data) ? mapItems(item, data, run, depth) : failContainer(data, run, 'an array', plan);
}

/** A new instance for each item, or null for no data. */
export const createArray = (type: Callable, data: unknown, options: Options): any =>
  data == null ? null : perform(listStep(creatorOf(type, options)), data, startRun());

const PAGE_KEYS = ['totalCount', 'totalPages', 'pageIndex', 'pageSize', 'content'];

/** A page of new instances, or null if the data is no page. */
export function createPage(type: Callable, data: unknown, options: Options): Page | null {
  if (!isObject(data)) {
    return null;
  }
  const creator = creatorOf(type, options);
  const names = PAGE_KEYS.map((key) => {
    const name = rename(key, creator.plan.options.naming ?? defaultsOf().naming);
    return name in data ? name : key;
  });
  const contentName = names.pop()!;
  const counts: number[] = names.map((name) => data[name]);
  if (!counts.every(Number.isFinite) || !Array.isArray(data[contentName])) {
    return null;
  }
  const run = startRun();
  const content = perform((items) => stepInto(listStep(creator), items, run, 0, contentName), data[contentName], run);
  return new Page(counts[0], counts[1], counts[2], counts[3], content);
}

/** A new instance from JSON text, with long integers exact. */
export function parseJsonString(type: Callable, text: unknown, options: Options): any {
  return performOnJson(creatorOf(type, options).step, text);
}
