import {
  DUMP,
  DUMP_WITH_BIGINTS,
  dumpWith,
  indentOf,
  isUntyped,
  type Operation,
  schemaOfInstance,
  type Step,
  type Type,
  variantOf,
  writeJson,
} from '../../engine/layers';
import { cached, type Dictionary, isKeyed, isObject, isPlain } from '../../support';
import { adopted } from '../classes/discover';
import { hasOwnMethod, isUsers, whileIn } from '../classes/members';
import { modelOfInstance } from '../classes/model-of';
import type { JsonSettings } from '../options/options';
import { conversionKeyOf, respellerOf } from '../options/untyped-keys';
import { lenientDump, type LenientDumpPolicy } from './lenient-dump';
import { callOwnNormalize, hasOwnNormalizing, withoutNormalizers } from './normalize';

function policyOf(settings: JsonSettings): LenientDumpPolicy {
  return {
    normalizes: settings.normalize,
    dropsEmpty: settings.removeEmptyFields,
    respell: respellerOf(settings),
    preparerOf: (model) => (settings.normalize && hasOwnNormalizing(model) ? callOwnNormalize : undefined),
    // A nested model's own `toJSON` is honoured, as `JSON.stringify` would.
    writerOf({ type: { prototype } }) {
      const { toJSON } = prototype;
      return isUsers(toJSON) ? (self, context) => toJSON.call(self, '', context) : undefined;
    },
  };
}

/** An instance of a class without decorators is written as a plain object is, so that the options reach its keys. */
function spreadingInstances(step: Step): Step {
  return (value, run, depth) => {
    const isBare = isKeyed(value) && !isPlain(value) && !schemaOfInstance(value) && !('toJSON' in value);
    if (!isBare) {
      return step(value, run, depth);
    }
    const data = Object.entries(value).filter(([, held]) => typeof held !== 'function');
    return step(Object.fromEntries(data), run, depth);
  };
}

function newDump(base: Operation, settings: JsonSettings, adopts: boolean): Operation {
  const lenient = lenientDump(base, policyOf(settings));
  return variantOf(lenient, {
    build(schema, plan) {
      if (schema.kind !== 'model') {
        const step = lenient.build(schema, plan);
        return adopts && isUntyped(schema) ? spreadingInstances(step) : step;
      }
      const model = adopts ? adopted(schema) : schema;
      return lenient.build(hasOwnMethod(model, 'normalizeField') ? withoutNormalizers(model) : model, plan);
    },
  });
}

const dumps = new Map<string, Operation>();

/** Dumps a model for its method, or without `as` any value for a function. */
function dumpUnder(settings: JsonSettings, base: Operation, value: unknown, as?: Type): any {
  const { normalize, removeEmptyFields } = settings;
  const key = `${base === DUMP} ${!as} ${!normalize} ${!removeEmptyFields} ${conversionKeyOf(settings)}`;
  const operation = cached(dumps, key, () => newDump(base, settings, !as));
  const naming = settings.convertNaming ? settings.targetNamingStyle : undefined;
  return dumpWith(operation, value, { as, naming, context: settings });
}

const textOf = (data: unknown, { space }: JsonSettings): string => writeJson(data, indentOf(space ?? undefined));

/** The plain data that `JSON.stringify` writes for an object. A bigint is a string in it. */
export const toJson = (self: object, settings: JsonSettings): any =>
  dumpUnder(settings, DUMP, self, modelOfInstance(self).type);

/** An object's JSON text, with bigints as bare digits. */
export function toJsonString(self: Dictionary, settings: JsonSettings): string {
  const data = isUsers(self.toJSON)
    ? dumpWith(DUMP_WITH_BIGINTS, self.toJSON('', settings))
    : dumpUnder(settings, DUMP_WITH_BIGINTS, self, modelOfInstance(self).type);
  return textOf(data, settings);
}

/** The models whose own `toJSON` a function has called. That may call the function, in place of `super`. */
const inOwnMethod = new WeakSet<object>();

function dumpAny(value: any, settings: JsonSettings, base: Operation): unknown {
  const isModel = isObject(value) && schemaOfInstance(value)?.kind === 'model';
  if (isModel && isUsers(value.toJSON) && !inOwnMethod.has(value)) {
    const json = whileIn(inOwnMethod, value, () => value.toJSON('', settings));
    return dumpWith(base, json);
  }
  return value === undefined ? value : dumpUnder(settings, base, value);
}

/** Like `toJson`, for any value. */
export const anyToJson = (value: unknown, settings: JsonSettings): any => dumpAny(value, settings, DUMP);

/** Like `toJsonString`, for any value. */
export const anyToJsonString = (value: unknown, settings: JsonSettings): string =>
  textOf(dumpAny(value ?? null, settings, DUMP_WITH_BIGINTS), settings);
