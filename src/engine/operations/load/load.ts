import { orNull } from '../../run/items';
import type { Step } from '../../run/run';
import { isLeaf } from '../../schema/nodes';
import type { Policy } from '../../schema/policy';
import type { Operation, Plan, Schema, Untyped } from '../../schema/schema';
import { copier } from './copy';
import { loadArrayStep, loadMapStep, loadSetStep } from './load-collection';
import { loadLeafStep } from './load-leaf';
import { loadModelStep } from './load-model';

function untypedStep({ kind, checkedByRule }: Untyped, plan: Plan): Step {
  // A model that a maker built is the value, and is validated like any other.
  if (plan.options.source === 'maker') {
    return copier('kept', plan.stepOf);
  }
  const { lenient, needsTypes } = plan.operation;
  const isLeftToCaller = kind === 'unknown' && !needsTypes;
  return copier(lenient || checkedByRule || isLeftToCaller ? 'kept' : 'copied');
}

/** Builds the step that makes a value from input. */
export function buildLoad(schema: Schema, plan: Plan): Step {
  if (isLeaf(schema)) {
    return loadLeafStep(schema, plan);
  }
  switch (schema.kind) {
    case 'model':
      return loadModelStep(schema, plan);
    case 'array':
      return loadArrayStep(schema, plan);
    case 'set':
      return loadSetStep(schema, plan);
    case 'map':
      return loadMapStep(schema, plan);
    case 'nullable':
      return orNull(plan.stepOf(schema.children[0]));
    case 'tuple':
    case 'record':
    case 'union':
    case 'custom':
      return schema.steps.load(schema, plan);
    case 'any':
    case 'unknown':
      return untypedStep(schema, plan);
  }
}

/** The loader under a policy. A `build` of one's own can change some steps, and leave the rest to `buildLoad`. */
export const loaderWith = (policy: Policy, build = buildLoad): Operation => ({ ...policy, mode: 'load', build });

/** The strict load, by which JSON Schema is written too. The other policies are told by how they differ from it. */
export const STRICT: Policy = {
  lenient: false,
  nulls: 'checked',
  coerces: 'byOption',
  runsRules: true,
  needsTypes: true,
  normalizes: 'loaded',
};

/** The loader under the strict policy. */
export const LOAD: Operation = /* @__PURE__ */ loaderWith(STRICT);
