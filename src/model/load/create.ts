import {
  defaultsOf,
  failShape,
  loadJsonText,
  mapItems,
  perform,
  type Plan,
  startRun,
  type Step,
  stepInto,
  valueOrThrow,
} from '../../engine/layers';
import { type Dictionary, isObject, rename } from '../../support';
import type { AssignOptions } from '../options/options';
import { type Created, type Creator, creatorOf } from './creator';
import { Page } from './page';

type Options = AssignOptions | null | undefined;

/** A new instance from data, or null for no data. */
export const create = (type: Created, data: unknown, options: Options): any =>
  data == null ? null : perform(creatorOf(type, options).step, data);

function listStep({ step }: Creator): Step {
  const item: Step = (data, run, depth) => (data == null ? null : step(data, run, depth));
  return (data, run, depth) =>
    Array.isArray(data) ? mapItems(item, data, run, depth) : failShape(run, 'an array', data);
}

/** A new instance for each item, or null for no data. */
export const createArray = (type: Created, data: unknown, options: Options): any =>
  data == null ? null : perform(listStep(creatorOf(type, options)), data);

const COUNTS = ['totalCount', 'totalPages', 'pageIndex', 'pageSize'] as const;

/** A page's key in the call's naming style if the data has that, and else as `Page` spells it. */
function pageKeyIn(data: Dictionary, key: keyof Page, plan: Plan): string {
  const name = rename(key, plan.options.naming ?? defaultsOf().naming);
  return name in data ? name : key;
}

/** A page of new instances, or null if the data is no page. */
export function createPage(type: Created, data: unknown, options: Options): Page | null {
  if (!isObject(data)) {
    return null;
  }
  const creator = creatorOf(type, options);
  const counts: number[] = COUNTS.map((key) => data[pageKeyIn(data, key, creator.plan)]);
  const contentKey = pageKeyIn(data, 'content', creator.plan);
  if (!counts.every(Number.isFinite) || !Array.isArray(data[contentKey])) {
    return null;
  }
  const contentStep: Step = (page, run, depth) => stepInto(listStep(creator), page[contentKey], run, depth, contentKey);
  const [totalCount, totalPages, pageIndex, pageSize] = counts;
  return new Page(totalCount, totalPages, pageIndex, pageSize, perform(contentStep, data));
}

/** A new instance from JSON text, with long integers exact. */
export function parseJsonString(type: Created, text: unknown, options: Options): any {
  const run = startRun();
  return valueOrThrow(loadJsonText(creatorOf(type, options).step, text, run, { keepsFractions: true }), run);
}
