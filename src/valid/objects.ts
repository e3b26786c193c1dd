import { fail } from '../errors/run';
import type { Key, PropertyValidator } from '../metadata/records';
import { CHECKING } from '../operations/check/check';
import { planFor } from '../operations/shared/plan';
import { RULED, schemasIn, UNKNOWN } from '../schema/nodes';
import { resolveHint } from '../schema/resolve';
import { ruleOf } from '../schema/rule';
import type { Rule, Schema, Site } from '../schema/schema';
import { type Callable, type Dictionary, get, isObject } from '../support/values';
import { applyInside, validatorOf } from './rule-builders';

function typeOfClass(type?: Callable | null): Schema {
  const schema = resolveHint(type);
  return schema.kind === 'model' || schema.kind === 'date' ? schema : RULED;
}

const objectRule = (
  name: string,
  type: Callable | null | undefined,
  inspect?: (value: Dictionary, site: Site) => void,
  traits?: Partial<Rule>,
): PropertyValidator =>
  validatorOf({
    name,
    implies: () => typeOfClass(type),
    apply(value, site) {
      if (type ? value instanceof type : isObject(value)) {
        inspect?.(value, site);
      } else {
        fail(site.run, name, type ? `should be an instance of ${type.name}` : 'should be an object');
      }
    },
    ...traits,
  });

/** The value is an object, and an instance of the class if one is given. */
export const objInstance = (type?: Callable | null): PropertyValidator => objectRule('objInstance', type);

/** The value is a valid model, and an instance of the class if one is given. */
export const objValidModel = (type?: Callable | null): PropertyValidator =>
  objectRule(
    'objValidModel',
    type,
    (value, { run, depth, plan, field }) => {
      // The field's type check has been through the models in it, and each error is reported once.
      const entersUnknown = plan?.operation.mode === 'check' || !!field?.maker;
      if (
        field &&
        schemasIn(field.type).some(({ kind }) => kind === 'model' || (kind === 'unknown' && entersUnknown))
      ) {
        return;
      }
      planFor(CHECKING, plan?.options).stepOf(UNKNOWN)(value, run, depth + 1);
    },
    type ? undefined : { implies: undefined },
  );

/** The value is an object that has all these keys. */
export const objHasKeys = (keys: readonly Key[]): PropertyValidator =>
  objectRule(
    'objHasKeys',
    null,
    (value, { run }) => {
      for (const key of keys) {
        const isPresent = key in Object.prototype ? Object.hasOwn(value, key) : key in value;
        if (!isPresent) {
          fail(run, 'objHasKeys', `should have the key ${String(key)}`, { key });
        }
      }
    },
    { params: { keys } },
  );

/** The value is an object, and what it holds under each of these keys passes that key's validator. */
export function objProps(validators: Record<Key, PropertyValidator>): PropertyValidator {
  const keys = Reflect.ownKeys(validators);
  const members = keys.map((key) => ruleOf(validators[key]));
  return objectRule(
    'objProps',
    null,
    (value, site) => keys.forEach((key, index) => applyInside(members[index], get(value, key), site, String(key))),
    { members, params: { keys } },
  );
}
