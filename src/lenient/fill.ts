import {
  errorOf,
  execute,
  failType,
  misdeclared,
  ModelError,
  type Operation,
  planFor,
  schemaOfInstance,
  startRun,
} from '../engine/layers';
import { isObject } from '../support';
import { lenientLoader } from './loader';
import type { Policy } from './policy';

/** The policy of `loadData`, and of a Dto's `from`. */
export const FILLING: Policy = { nulls: 'maker', coerce: false, normalizes: 'loaded' };

/** The loader of `loadData`, and of a maker that is called on its own. */
export const LOAD_DATA: Operation = /* @__PURE__ */ lenientLoader(FILLING);

/** Fills an existing instance. If anything is wrong, the instance is unchanged, and the result makes the error. */
export function fill(loader: Operation, model: object, data: unknown): (() => ModelError) | undefined {
  const schema = isObject(model) && schemaOfInstance(model);
  if (!schema || schema.kind !== 'model') {
    misdeclared('Pass an instance of a class that declares fields with @property');
  }
  const step = planFor(loader).rootOf(schema.type);
  const run = startRun();
  if (data == null) {
    failType(run, 'an object');
  } else {
    execute(step, data, run, model);
  }
  return run.count ? () => errorOf(run) : undefined;
}
