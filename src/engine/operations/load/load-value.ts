import { orNull } from '../../run/items';
import type { Step } from '../../run/run';
import { readLeafStep } from '../../schema/leaves/leaf';
import { isLeaf } from '../../schema/nodes';
import type { Composite, Model, Plan, Schema, Untyped } from '../../schema/schema';
import { copier } from '../fields/copy';
import { loadArrayStep, loadMapStep, loadSetStep } from './load-collection';

function untypedStep({ checkedByRule }: Untyped, plan: Plan): Step {
  // A model that a maker built is the value, and is validated like any other.
  if (plan.options.isMade) {
    return copier('kept', plan.stepOf);
  }
  return copier(checkedByRule ? 'kept' : 'copied');
}

function compositeStep(composite: Composite, plan: Plan): Step {
  const { load, adopt = load } = composite.steps;
  return plan.options.isMade ? adopt(composite, plan) : load(composite, plan);
}

/** Builds the step that loads anything but a class. */
export function loadValueStep(schema: Exclude<Schema, Model>, plan: Plan): Step {
  if (isLeaf(schema)) {
    return readLeafStep(schema, plan.coerce);
  }
  switch (schema.kind) {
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
      return compositeStep(schema, plan);
    case 'any':
    case 'unknown':
      return untypedStep(schema, plan);
  }
}
