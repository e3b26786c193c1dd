import { assertChoices } from '../config/check-options';
import { groupsOf } from '../config/groups';
import type { Options } from '../config/options';
import { state } from '../config/state';
import { misdeclared } from '../errors/definition-error';
import { remember } from '../run/remember';
import type { Step } from '../run/run';
import { assertNotForeign } from '../schema/foreign';
import { hasUnknown } from '../schema/nodes';
import { resolveType, SCHEMA } from '../schema/resolve';
import type { Operation, Plan, Schema } from '../schema/schema';
import { cached } from '../support/cached';
import type { Callable } from '../support/values';

/** The options that change which steps are built. The others are read from the run. */
const planOptionsOf = ({
  unknown,
  io,
  naming,
  keys,
  coerce,
  async,
  source,
  blank,
  looseKeys,
  jsonParts,
  complete,
  groups,
}: Options): Options => ({
  unknown,
  io,
  naming,
  keys,
  coerce,
  async,
  source,
  blank,
  looseKeys,
  jsonParts,
  complete,
  groups: groups ? groupsOf(groups) : undefined,
});

// Spelled out, since a loop over the names would take as long as a small load.
const buildSameSteps = (first: Options, second: Options, groups: Options['groups']): boolean =>
  first.groups === groups &&
  first.coerce === second.coerce &&
  first.async === second.async &&
  first.unknown === second.unknown &&
  first.io === second.io &&
  first.naming === second.naming &&
  first.keys === second.keys &&
  first.source === second.source &&
  first.blank === second.blank &&
  first.looseKeys === second.looseKeys &&
  first.jsonParts === second.jsonParts &&
  first.complete === second.complete;

/** Builds each schema's step once. */
function stepCache(build: (schema: Schema) => Step): Plan['stepOf'] {
  let steps = new WeakMap<Schema, Step>();
  return (schema) => {
    let step = steps.get(schema)!;
    if (step) {
      return step;
    }
    // A schema that contains itself meets this stand-in. It is where a union saves repeated work.
    steps.set(schema, (value, run, depth, target) =>
      run.isTrying && !target ? remember(step, value, run, depth) : step(value, run, depth, target),
    );
    try {
      step = build(schema);
    } catch (error) {
      // Finished steps may hold the stand-in of one that will never be built.
      steps = new WeakMap();
      throw error;
    }
    steps.set(schema, step);
    return step;
  };
}

/** Finds the step for each type that a caller names, and checks that type once. */
function rootCache({ needsTypes }: Operation, stepOf: Plan['stepOf']): Plan['rootOf'] {
  const roots = new WeakMap<object, Step>();
  const checkedStepOf = (schema: Schema): Step => {
    if (needsTypes && hasUnknown(schema)) {
      misdeclared('The type is unknown: name a class, [type] or an as* type');
    }
    if (needsTypes) {
      assertNotForeign(schema);
    }
    return stepOf(schema);
  };
  const newRoot = (type: Callable): Step => {
    const step = cached<Schema, Step>(roots, resolveType(type), checkedStepOf);
    // An array or an arrow function is usually new on each call.
    if (type.prototype || SCHEMA in type) {
      roots.set(type, step);
    }
    return step;
  };
  return (type) => roots.get(type as Callable) ?? newRoot(type as Callable);
}

function createPlan(operation: Operation, given: Options): Plan {
  assertChoices(given);
  const options = planOptionsOf(given);
  const { coerces = 'byOption' } = operation;
  const stepOf = stepCache((schema) => operation.build(schema, plan));
  const plan: Plan = {
    operation,
    options,
    coerce: coerces === 'byOption' ? !!(options.coerce ?? state.config.coerce) : coerces === 'always',
    output: (options.io ?? state.config.io) === 'output',
    stepOf,
    rootOf: rootCache(operation, stepOf),
    with: (other, changes) => planFor(other, changes ? { ...options, ...changes } : options),
  };
  return plan;
}

/** The plan for an operation under a call's options. Steps are built on first use and kept until a revision. */
export function planFor(operation: Operation, options?: Options | null): Plan {
  if (operation.plans?.revision !== state.revision) {
    operation.plans = { revision: state.revision, plain: createPlan(operation, {}), others: [] };
  }
  const { plain, others } = operation.plans;
  if (!options) {
    return plain;
  }
  const groups = options.groups ? groupsOf(options.groups) : undefined;
  if (buildSameSteps(plain.options, options, groups)) {
    return plain;
  }
  for (const plan of others) {
    if (buildSameSteps(plan.options, options, groups)) {
      return plan;
    }
  }
  const plan = createPlan(operation, options);
  others.push(plan);
  return plan;
}

/** An operation like another, with a cache of its own. */
export const variantOf = (operation: Operation, changes: Partial<Operation>): Operation => ({
  ...operation,
  ...changes,
  plans: undefined,
});

/** Gives the variant with these changes of any operation, and the same one each time, so that its steps are kept. */
export function variantsWith(changes: Partial<Operation>): (operation: Operation) => Operation {
  const variants = new WeakMap<Operation, Operation>();
  return (operation) => cached(variants, operation, () => variantOf(operation, changes));
}

/** An operation like another that runs no rule or invariant. */
export const withoutRules = /* @__PURE__ */ variantsWith({ runsRules: false });
