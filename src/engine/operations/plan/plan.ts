import { cached, type Callable } from '../../../support';
import { assertChoices } from '../../config/check-options';
import { declaredAmong } from '../../config/groups';
import type { Options, PlanOptions, Setup } from '../../config/options';
import { state } from '../../config/state';
import { misdeclared } from '../../errors/definition-error';
import { remember } from '../../run/remember';
import { NOTHING_STATED, type Step } from '../../run/run';
import { assertNotForeign } from '../../schema/foreign';
import { hasUnknown } from '../../schema/nodes';
import { resolveType, SCHEMA } from '../../schema/resolve';
import type { Operation, Plan, Schema } from '../../schema/schema';

// Each combination of groups has steps of its own, and a user's roles can make thousands. The least used make room.
const MOST_COMBINATIONS = 128;

// Spelled out, since a loop over the names would take as long as a small load.
const buildsSameSteps = ({ options: own }: Plan, options: Options, setup: Setup): boolean =>
  own.coerce === options.coerce &&
  own.unknown === options.unknown &&
  own.io === options.io &&
  own.naming === options.naming &&
  own.blank === options.blank &&
  own.looseKeys === options.looseKeys &&
  own.complete === options.complete &&
  (own.async === 'skip') === (options.async === 'skip') &&
  own.awaits === setup.awaits &&
  own.keys === setup.keys &&
  own.jsonParts === setup.jsonParts &&
  own.isMade === setup.isMade;

function planOptionsOf(options: Options, setup: Setup, groups?: string[]): PlanOptions {
  const { coerce, unknown, io, naming, blank, looseKeys, complete } = options;
  const { awaits, keys, jsonParts, isMade } = setup;
  const async = options.async === 'skip' ? 'skip' : undefined;
  return { coerce, unknown, io, naming, blank, looseKeys, complete, async, groups, awaits, keys, jsonParts, isMade };
}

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

function createPlan(operation: Operation, options: PlanOptions): Plan {
  assertChoices(options);
  const stepOf = stepCache((schema) => operation.build(schema, plan));
  const plan: Plan = {
    operation,
    options,
    coerce: !!(operation.coerce ?? options.coerce ?? state.config.coerce),
    output: (options.io ?? state.config.io) === 'output',
    stepOf,
    rootOf: rootCache(operation, stepOf),
    with(other, changes) {
      const changed = { ...options, ...changes };
      return planFor(other, changed, changed);
    },
  };
  return plan;
}

/** The plans for one combination of groups, which is then the last to be dropped. */
function plansWith(groups: string[], byGroups: Map<string, Plan[]>): Plan[] {
  const key = JSON.stringify(groups);
  const plans = byGroups.get(key) ?? [];
  byGroups.delete(key);
  byGroups.set(key, plans);
  if (byGroups.size > MOST_COMBINATIONS) {
    const [oldest] = byGroups.keys();
    byGroups.delete(oldest);
  }
  return plans;
}

function findPlan(operation: Operation, plans: Plan[], options: Options, setup: Setup, groups?: string[]): Plan {
  for (const plan of plans) {
    if (buildsSameSteps(plan, options, setup)) {
      return plan;
    }
  }
  const plan = createPlan(operation, planOptionsOf(options, setup, groups));
  plans.push(plan);
  // Only options with odd values, such as `coerce: request.query.mode`, can make this many.
  if (plans.length > MOST_COMBINATIONS) {
    plans.splice(1, 1);
  }
  return plan;
}

/** The plan for an operation under a call's options. Steps are built on first use and kept until a revision. */
export function planFor(operation: Operation, given?: Options | null, setup?: Setup): Plan {
  if (operation.plans?.revision !== state.revision) {
    const plain = createPlan(operation, planOptionsOf(NOTHING_STATED, NOTHING_STATED));
    operation.plans = { revision: state.revision, plain, others: [plain], byGroups: new Map() };
  }
  const { plain, others, byGroups } = operation.plans;
  if (!given && !setup) {
    return plain;
  }
  const options = given ?? NOTHING_STATED;
  const groups = options.groups && declaredAmong(options.groups);
  if (groups) {
    return findPlan(operation, plansWith(groups, byGroups), options, setup ?? NOTHING_STATED, groups);
  }
  return findPlan(operation, others, options, setup ?? NOTHING_STATED);
}

/** An operation like another, with a cache of its own. */
export const variantOf = <T extends Operation>(operation: T, changes: Partial<T>): T => ({
  ...operation,
  ...changes,
  plans: undefined,
});

const ruleless = new WeakMap<Operation, Operation>();

/** An operation like another that runs no rule or invariant. It is the same one each time, so its steps are kept. */
export function withoutRules(operation: Operation): Operation {
  if (!operation.runsRules) {
    return operation;
  }
  return cached(ruleless, operation, () => variantOf(operation, { runsRules: false }));
}
