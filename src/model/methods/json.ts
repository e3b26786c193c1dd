import {
  cached,
  type Dictionary,
  DUMP,
  DUMP_WITH_BIGINTS,
  dumpWith,
  indentOf,
  lenientDump,
  type LenientDumpPolicy,
  type Operation,
  writeJson,
} from '../../engine/index';
import { isUsers } from '../classes/members';
import { modelOfInstance } from '../classes/model-of';
import type { JsonSettings } from '../options/options';
import { callOwnNormalize, hasOwnNormalizing } from './normalize';
import { conversionKeyOf, respellerOf } from '../options/untyped-keys';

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

const dumps = new Map<string, Operation>();

function dumpModel(self: object, settings: JsonSettings, base: Operation): any {
  const key = `${base === DUMP} ${!settings.normalize} ${!settings.removeEmptyFields} ${conversionKeyOf(settings)}`;
  const operation = cached(dumps, key, () => lenientDump(base, policyOf(settings)));
  const naming = settings.convertNaming ? settings.targetNamingStyle : undefined;
  return dumpWith(operation, self, { as: modelOfInstance(self).type, naming, context: settings });
}

/** The plain data that `JSON.stringify` writes for an object. A bigint is a string in it. */
export const toJson = (self: object, settings: JsonSettings): any => dumpModel(self, settings, DUMP);

/** An object's JSON text, with bigints as bare digits. */
export function toJsonString(self: Dictionary, settings: JsonSettings): string {
  const data = isUsers(self.toJSON)
    ? dumpWith(DUMP_WITH_BIGINTS, self.toJSON('', settings))
    : dumpModel(self, settings, DUMP_WITH_BIGINTS);
  return writeJson(data, indentOf(settings.space ?? undefined));
}
