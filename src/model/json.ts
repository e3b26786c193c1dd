import { clone } from '../api/compare';
import { dumpWith } from '../api/dump';
import { withinDepth } from '../errors/nested-calls';
import { FAILED, startRun, type Step, takeFaults } from '../errors/run';
import { DUMPING } from '../operations/dump/dump';
import { DUMPING_BIGINTS } from '../operations/json/stringify';
import { indentOf, writeJson } from '../operations/json/write-json';
import { planFor, variantOf } from '../operations/shared/plan';
import { write } from '../operations/shared/write';
import { ANY, isLeaf } from '../schema/nodes';
import { schemaOfInstance } from '../schema/resolve';
import type { Field, Model, Operation, Plan, Schema } from '../schema/schema';
import { cached } from '../support/state';
import { type Dictionary, get, isInstance, isKeyed, isObject, isPlain, put } from '../support/values';
import type { Aspects } from './default-options';
import { isUndeclared } from './discover';
import { isEmptyValue } from './emptiness';
import { isUsers, modelOfInstance } from './members';
import { callOwnNormalize, isNormalizable, normalized } from './normalize';
import { conversionKeyOf, respellerOf, respellKeys } from './untyped-keys';

type Settings = Aspects['toJSON'];

const withoutEmpty = (source: Dictionary): Dictionary =>
  Object.fromEntries(Object.entries(source).filter(([, value]) => !isEmptyValue(value)));

function readGetter(source: Dictionary, row: Dictionary, { key }: Field): unknown {
  try {
    return Reflect.get(source, key, Object.setPrototypeOf({ ...row }, source));
  } catch {
    // Private state can be read only from the object itself.
    return source[key];
  }
}

/** An object's fields as a plain row. Nested models stay as they are, since their own steps copy them in turn. */
function rowOf(source: Dictionary, fields: readonly Field[], { normalize, removeEmptyFields }: Settings): Dictionary {
  const row: Dictionary = {};
  for (const field of fields) {
    if (field.getter) {
      continue;
    }
    let value = get(source, field.key);
    // A user's normalizer may change the object that it is given.
    if (normalize && isNormalizable(field)) {
      value = normalized(field, isUsers(field.record.normalize) ? clone(value) : value);
    }
    put(row, field.key, value);
  }
  for (const field of fields) {
    if (field.getter) {
      put(row, field.key, readGetter(source, row, field));
    }
  }
  if (removeEmptyFields) {
    for (const { key } of fields) {
      if (isEmptyValue(row[key])) {
        delete row[key];
      }
    }
  }
  // The row has no class, so the engine cannot see which of these fields a subclass hides.
  const own = schemaOfInstance(source);
  if (own?.kind === 'model') {
    for (const { key, record } of own.shape().fields) {
      if (record.writeOnly) {
        delete row[key];
      }
    }
  }
  return row;
}

function modelStep(step: Step, { type, shape }: Model, settings: Settings): Step {
  const { fields, discover } = shape();
  const callsOwn = settings.normalize && !!discover && isUsers(type.prototype.normalize);
  if (!callsOwn && !settings.removeEmptyFields && !(settings.normalize && fields.some(isNormalizable))) {
    return step;
  }
  return (value, run, depth) => {
    if (callsOwn && isInstance(value, type)) {
      callOwnNormalize((value = clone(value)));
    }
    return step(isKeyed(value) || isInstance(value, type) ? rowOf(value, fields, settings) : value, run, depth);
  };
}

/** A nested model's own `toJSON` is honoured, as `JSON.stringify` would. At the root it is the caller. */
function withOwnToJson(step: Step, { type }: Model, plain: Plan): Step {
  const { toJSON } = type.prototype;
  if (!isUsers(toJSON)) {
    return step;
  }
  return (value, run, depth) => {
    if (!depth || !isInstance(value, type)) {
      return step(value, run, depth);
    }
    const json = withinDepth(run, depth, () => toJSON.call(value, '', run.channel));
    return json === FAILED ? FAILED : plain.stepOf(ANY)(json, run, depth);
  };
}

function untypedStep(step: Step, settings: Settings): Step {
  const respell = respellerOf(settings);
  if (!respell && !settings.removeEmptyFields) {
    return step;
  }
  return (value, run, depth) => {
    if (!isKeyed(value) || !isPlain(value) || typeof value.toJSON === 'function') {
      return step(value, run, depth);
    }
    const dumped = step(settings.removeEmptyFields ? withoutEmpty(value) : value, run, depth);
    return respell && dumped !== FAILED ? respellKeys(dumped, respell, run) : dumped;
  };
}

/** What a lenient load copied in place of the declared type is written as it is. */
function tolerant(step: Step, schema: Schema, plan: Plan): Step {
  const copiesObjects = isLeaf(schema) && !schema.built;
  return (value, run, depth) => {
    const mark = run.count;
    const dumped = step(value, run, depth);
    if (run.count === mark || (isObject(value) && (!copiesObjects || schemaOfInstance(value) === schema))) {
      return dumped;
    }
    takeFaults(run, mark);
    return plan.stepOf(ANY)(value, run, depth);
  };
}

const newPolicy = (base: Operation, settings: Settings): Operation =>
  variantOf(base, {
    lenient: true,
    build(schema, plan) {
      if (schema.kind === 'model' && isUndeclared(schema)) {
        return plan.stepOf(ANY);
      }
      const step = base.build(schema, plan);
      if (schema.kind === 'any' || schema.kind === 'unknown') {
        return untypedStep(step, settings);
      }
      if (schema.kind !== 'model') {
        return tolerant(step, schema, plan);
      }
      return tolerant(withOwnToJson(modelStep(step, schema, settings), schema, plan.with(base)), schema, plan);
    },
  });

const policies = new Map<string, Operation>();

function dumpModel(self: object, settings: Settings, base: Operation): any {
  const model = modelOfInstance(self);
  const key = `${base === DUMPING} ${!settings.normalize} ${!settings.removeEmptyFields} ${conversionKeyOf(settings)}`;
  const options = settings.convertNaming ? { naming: settings.targetNamingStyle } : null;
  const policy = cached(policies, key, () => newPolicy(base, settings));
  return write(planFor(policy, options), (plan) => plan.stepOf(model), self, startRun(options, settings));
}

/** The plain data that `JSON.stringify` writes for an object. A bigint is a string in it. */
export const toJson = (self: object, settings: Settings): any => dumpModel(self, settings, DUMPING);

/** An object's JSON text, with bigints as bare digits. */
export function toJsonString(self: Dictionary, settings: Settings): string {
  const data = isUsers(self.toJSON)
    ? dumpWith(DUMPING_BIGINTS, self.toJSON('', settings))
    : dumpModel(self, settings, DUMPING_BIGINTS);
  return writeJson(data, indentOf(settings.space ?? undefined));
}
