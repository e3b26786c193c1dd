import {
  type Composite,
  copier,
  isLeaf,
  isUntyped,
  loadMapStep,
  loadTaggedStep,
  loadValueStep,
  type Model,
  type Plan,
  type Schema,
  type Step,
  type Untyped,
  withTextItems,
} from '../engine/layers';
import { cached, isObject } from '../support';
import { lenientClassStep } from './classes';
import { lenientLeafStep, orAbsent } from './leaves';
import { isCopying, isLenient, type LenientLoader, loaderIn, type Policy, type Stage } from './policy';
import { lenientUnionStep } from './unions';

type Value = Exclude<Schema, Model>;

const isTagged = (schema: Schema): schema is Composite => schema.kind === 'union' && schema.tag !== undefined;

/** An object of an undeclared class keeps its identity, since nothing says what it is. */
const keepingStep = (schema: Untyped, plan: Plan): Step =>
  plan.options.isMade ? loadValueStep(schema, plan) : copier('kept');

function exactValueStep(schema: Value, plan: Plan): Step {
  if (schema.kind === 'unknown') {
    return keepingStep(schema, plan);
  }
  if (isCopying(plan) && isTagged(schema)) {
    return loadTaggedStep(schema, plan, true);
  }
  const step = loadValueStep(schema, plan);
  if (!isCopying(plan) || schema.kind !== 'custom') {
    return step;
  }
  // What an instance holds is no wire form, though it may look like one.
  const isLoadedPrimitive = (input: unknown): boolean => input != null && !isObject(input) && !!schema.is?.(input);
  return (input, run, depth) => (isLoadedPrimitive(input) ? input : step(input, run, depth));
}

function containerStep(schema: Value, plan: Plan): Step {
  const exact = plan.with(loaderIn(plan).at({ isExact: true }));
  if (schema.kind === 'union') {
    return schema.tag === undefined ? lenientUnionStep(schema, plan, exact) : loadTaggedStep(schema, plan, true);
  }
  // The user's `load` sees only the wire type, even where other wrong values are copied.
  if (schema.kind === 'custom') {
    return exact.stepOf(schema);
  }
  return schema.kind === 'map' ? loadMapStep(schema, plan, lenientLeafStep) : loadValueStep(schema, plan);
}

function valueStep(schema: Value, plan: Plan): Step {
  if (!isLenient(plan)) {
    return exactValueStep(schema, plan);
  }
  if (isLeaf(schema)) {
    return lenientLeafStep(schema, plan.coerce);
  }
  return isUntyped(schema) ? keepingStep(schema, plan) : orAbsent(containerStep(schema, plan));
}

/** Builds the step that makes a value from input, leniently. */
export function buildLenient(schema: Schema, plan: Plan): Step {
  if (schema.kind === 'model') {
    return lenientClassStep(schema, plan);
  }
  return withTextItems(valueStep(schema, plan), schema, plan);
}

/** The lenient load under a policy. A `build` of one's own can change some steps, and leave the rest to `buildLenient`. */
export function lenientLoader(policy: Policy, build = buildLenient): LenientLoader {
  const loaders = new Map<string, LenientLoader>();
  const loaderAt = (stage: Stage): LenientLoader =>
    cached(loaders, `${stage.isExact} ${stage.isCopying}`, () => ({
      ...stage,
      mode: 'load',
      build,
      policy,
      coerce: policy.coerce,
      sharesNames: !stage.isExact,
      at: (changes) => loaderAt({ ...stage, ...changes }),
    }));
  return loaderAt({ isExact: false, isCopying: false });
}
