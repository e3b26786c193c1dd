import {
  ANY,
  cloneOf,
  contextOf,
  FAILED,
  type Field,
  hiddenKeysOf,
  isUndeclared,
  isUntyped,
  type Model,
  type Operation,
  type Plan,
  type Schema,
  schemaOfInstance,
  type Step,
  takeFaults,
  unlessFailed,
  variantOf,
  withinDepth,
} from '../../engine/layers';
import { copiesWrongValues } from '../../lenient/leaves';
import { type Dictionary, get, isEmptyValue, isInstance, isKeyed, isObject, isPlain, put } from '../../support';
import { type Respell, respellKeys } from '../options/respell-keys';
import { isNormalizable, isTidied, normalizedValue } from './normalize-in-place';

/** How a dump treats values that a lenient load made. */
export interface LenientDumpPolicy {
  /** Whether normalizers run on what is written. The object itself stays as it is. */
  normalizes: boolean;
  /** Whether null, `""` and empty collections are left out. */
  dropsEmpty: boolean;
  /** How the keys of untyped objects change. */
  respell: Respell | undefined;
  /** What a class wants done to a copy of each instance before that is written. */
  preparerOf(model: Model): ((copy: Dictionary) => void) | undefined;
  /** A class's own way to JSON, which is honoured where it is nested. It gets the call's context. */
  writerOf(model: Model): ((instance: Dictionary, context: unknown) => unknown) | undefined;
}

function valueToWrite(source: Dictionary, field: Field, { normalizes }: LenientDumpPolicy): unknown {
  const value = get(source, field.key);
  if (!normalizes || !isNormalizable(field)) {
    return value;
  }
  // A user's normalizer may change the object that it is given.
  return normalizedValue(field, isTidied(field) ? value : cloneOf(value));
}

/** A getter's value as it follows from the normalized fields. */
function computed(source: Dictionary, row: Dictionary, { key }: Field): unknown {
  try {
    return Reflect.get(source, key, Object.setPrototypeOf({ ...row }, source));
  } catch {
    // Private state can be read only from the object itself.
    return source[key];
  }
}

/** An object's fields as a plain row. Nested models stay as they are, since their own steps copy them in turn. */
function rowOf(source: Dictionary, fields: readonly Field[], policy: LenientDumpPolicy, plan: Plan): Dictionary {
  const row: Dictionary = {};
  for (const field of fields) {
    if (!field.getter) {
      put(row, field.key, valueToWrite(source, field, policy));
    }
  }
  for (const field of fields) {
    if (field.getter) {
      put(row, field.key, computed(source, row, field));
    }
  }
  for (const { key } of fields) {
    if (policy.dropsEmpty && isEmptyValue(row[key])) {
      delete row[key];
    }
  }
  // The row has no class, so the next step cannot see which of these fields a subclass hides.
  for (const key of hiddenKeysOf(source, plan)) {
    delete row[key];
  }
  return row;
}

function preparing(step: Step, model: Model, policy: LenientDumpPolicy, plan: Plan): Step {
  const { fields } = model.shape();
  const prepare = policy.preparerOf(model);
  const changesValues = policy.dropsEmpty || (policy.normalizes && fields.some(isNormalizable));
  if (!prepare && !changesValues) {
    return step;
  }
  return (value, run, depth) => {
    const isOwn = isInstance(value, model.type);
    if (!isOwn && !isKeyed(value)) {
      return step(value, run, depth);
    }
    let source = value;
    if (isOwn && prepare) {
      source = cloneOf(value);
      prepare(source);
    }
    return step(rowOf(source, fields, policy, plan), run, depth);
  };
}

function honouringOwnWriter(step: Step, model: Model, policy: LenientDumpPolicy, plain: Plan): Step {
  const writeOwn = policy.writerOf(model);
  if (!writeOwn) {
    return step;
  }
  return (value, run, depth) => {
    // At the root, the class's own writer is the caller.
    if (depth === 0 || !isInstance(value, model.type)) {
      return step(value, run, depth);
    }
    const json = withinDepth(run, depth, () => writeOwn(value, contextOf(run)));
    return unlessFailed(json, () => plain.stepOf(ANY)(json, run, depth));
  };
}

const withoutEmpty = (source: Dictionary): Dictionary =>
  Object.fromEntries(Object.entries(source).filter(([, value]) => !isEmptyValue(value)));

function changingPlainObjects(step: Step, { respell, dropsEmpty }: LenientDumpPolicy): Step {
  if (!respell && !dropsEmpty) {
    return step;
  }
  return (value, run, depth) => {
    const isPlainData = isKeyed(value) && isPlain(value) && typeof value.toJSON !== 'function';
    if (!isPlainData) {
      return step(value, run, depth);
    }
    const dumped = step(dropsEmpty ? withoutEmpty(value) : value, run, depth);
    return respell && dumped !== FAILED ? respellKeys(dumped, respell, run) : dumped;
  };
}

/** What a lenient load copied in place of the declared type is written as it is. */
function tolerating(step: Step, schema: Schema, plan: Plan): Step {
  const copiesObjects = copiesWrongValues(schema);
  const mayBeCopy = (value: unknown): boolean =>
    !isObject(value) || (copiesObjects && schemaOfInstance(value) !== schema);
  return (value, run, depth) => {
    const mark = run.count;
    const dumped = step(value, run, depth);
    if (run.count === mark || !mayBeCopy(value)) {
      return dumped;
    }
    takeFaults(run, mark);
    return plan.stepOf(ANY)(value, run, depth);
  };
}

/** A lenient load lets null into any field. */
function withNullableFields(model: Model): Model {
  const fields = model.shape().fields.map((field) => ({ ...field, nullable: true }));
  const shape = { ...model.shape(), fields };
  return { ...model, shape: () => shape };
}

/** A dump like `base`, for objects that may hold values of the wrong type. */
export const lenientDump = (base: Operation, policy: LenientDumpPolicy): Operation =>
  variantOf(base, {
    sharesNames: true,
    build(schema, plan) {
      if (schema.kind === 'model' && isUndeclared(schema)) {
        return plan.stepOf(ANY);
      }
      let step = base.build(schema.kind === 'model' ? withNullableFields(schema) : schema, plan);
      if (isUntyped(schema)) {
        return changingPlainObjects(step, policy);
      }
      if (schema.kind === 'model') {
        step = honouringOwnWriter(preparing(step, schema, policy, plan), schema, policy, plan.with(base));
      }
      return tolerating(step, schema, plan);
    },
  });
