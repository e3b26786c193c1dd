import type { Step } from '../../run/run';
import type { Operation, Plan, Schema } from '../../schema/schema';
import { bindLoadedFields } from '../fields/bind';
import { withAliases } from '../load/aliases';
import { fieldLoaderOf } from '../load/load-fields';
import { assemblyOf, loadModelStep, unrolled } from '../load/load-model';
import { loadValueStep } from '../load/load-value';
import { variantOf } from '../plan/plan';
import { withTextKeys } from '../text/match-keys';
import { withTextValues } from '../text/text-fields';
import { withTextItems } from '../text/text-lists';

/** Builds the step that makes a value from input: the core's own, behind the layer that reads text. */
export function buildLoad(schema: Schema, plan: Plan): Step {
  if (schema.kind !== 'model') {
    return withTextItems(loadValueStep(schema, plan), schema, plan);
  }
  const fields = bindLoadedFields(schema.shape(), plan).map((bound) =>
    withTextValues(fieldLoaderOf(bound, plan), plan),
  );
  const assembly = assemblyOf(schema, plan, fields);
  const step = unrolled(loadModelStep(assembly), assembly);
  return withTextKeys(withAliases(step, assembly), assembly);
}

/** The operation of `load`. */
export const LOAD: Operation = { mode: 'load', build: buildLoad, runsRules: true, needsTypes: true };

/** A load whose steps are built only to see that the declarations are sound. */
export const DRY_LOAD: Operation = /* @__PURE__ */ variantOf(LOAD, { isDryRun: true });
