import { misdeclared } from '../../errors/definition-error';
import type { Step } from '../../errors/run';
import { hasUnknown } from '../../schema/nodes';
import { resolveType, SCHEMA } from '../../schema/resolve';
import type { Operation, Plan, Schema } from '../../schema/schema';
import { NAMING_STYLES } from '../../support/naming';
import type { Options } from '../../support/options';
import { cached, state } from '../../support/state';
import type { Callable } from '../../support/values';
import { remember } from './remember';
import { assertNotForeign } from './slots';

const UNKNOWN_KEYS = ['strip', 'reject', 'keep'];
const DIRECTIONS = ['input', 'output'];
const KEYS = ['wire', 'property'];

function choice(name: string, allowed: readonly string[], value: string | undefined): number {
  if (value == null) {
    return 0;
  }
  return allowed.indexOf(value) + 1 || misdeclared(`The option ${name} should be one of ${allowed.join(', ')}`);
}

const indexOf = ({ unknown, io, naming, keys, coerce, async, source }: Options): number =>
  (coerce == null ? 0 : coerce ? 1 : 2) +
  choice('unknown', UNKNOWN_KEYS, unknown) * 4 +
  choice('io', DIRECTIONS, io) * 16 +
  choice('naming', NAMING_STYLES, naming) * 64 +
  choice('keys', KEYS, keys) * 512 +
  (async ? (async === 'run' ? 2048 : 4096) : 0) +
  (source ? (source === 'maker' ? 8192 : 16384) : 0);

function createPlan(operation: Operation, { unknown, io, naming, keys, coerce, async, source }: Options): Plan {
  const options = { unknown, io, naming, keys, coerce, async, source };
  const roots = new WeakMap<object, Step>();
  let steps = new WeakMap<Schema, Step>();

  function stepOf(schema: Schema): Step {
    let step = steps.get(schema)!;
    if (step) {
      return step;
    }
    // A schema that contains itself meets this stand-in. It is where a union saves repeated work.
    steps.set(schema, (value, run, depth, target) =>
      run.trying && !target ? remember(step, value, run, depth) : step(value, run, depth, target),
    );
    try {
      steps.set(schema, (step = operation.build(schema, plan)));
    } catch (error) {
      // Finished steps may hold the stand-in of one that will never be built.
      steps = new WeakMap();
      throw error;
    }
    return step;
  }

  function rootStep(schema: Schema): Step {
    if (operation.strict && hasUnknown(schema)) {
      misdeclared('The type is unknown: name a class, [type] or an as* type');
    }
    if (operation.strict) {
      assertNotForeign(schema);
    }
    return stepOf(schema);
  }

  function newRoot(type: unknown): Step {
    const step = cached(roots, resolveType(type) as object, rootStep as (schema: object) => Step);
    // An array or an arrow function is usually new on each call.
    if ((type as Callable).prototype || SCHEMA in (type as Callable)) {
      roots.set(type as Callable, step);
    }
    return step;
  }

  const plan: Plan = {
    operation,
    options,
    coerce: operation.coerce ?? !!(coerce ?? state.config.coerce),
    output: (io ?? state.config.io) === 'output',
    stepOf,
    rootOf: (type) => roots.get(type as object) ?? newRoot(type),
    with: (other, changes) => planFor(other, { ...options, ...changes }),
  };
  return plan;
}

function firstPlan(operation: Operation, options?: Options | null): Plan {
  operation.plans = { revision: state.revision, plain: createPlan(operation, {}), others: new Map() };
  return planFor(operation, options);
}

const otherPlan = (operation: Operation, index: number, options: Options): Plan =>
  cached(operation.plans!.others, index, () => createPlan(operation, options));

/** The plan for an operation under a call's options. Steps are built on first use and kept until a revision. */
export function planFor(operation: Operation, options?: Options | null): Plan {
  const { plans } = operation;
  const index = options ? indexOf(options) : 0;
  if (plans?.revision !== state.revision) {
    return firstPlan(operation, options);
  }
  return index ? (plans.others.get(index) ?? otherPlan(operation, index, options!)) : plans.plain;
}

/**
 * Finds the root step for calls without options. It keeps its last answer, since a loop over rows asks
 * for one type again and again, and the look-up costs as much as loading a small class.
 */
export function plainRoots(operation: Operation, rootOf: (plan: Plan, type: unknown) => Step): (type: unknown) => Step {
  const last = { type: undefined as unknown, revision: -1, step: undefined as unknown as Step };
  return (type) => {
    if (type === last.type && last.revision === state.revision) {
      return last.step;
    }
    const step = rootOf(planFor(operation), type);
    last.type = type;
    last.revision = state.revision;
    return (last.step = step);
  };
}

/** An operation like another, with a cache of its own. */
export const variantOf = (operation: Operation, changes: Partial<Operation>): Operation => ({
  ...operation,
  ...changes,
  plans: undefined,
});
