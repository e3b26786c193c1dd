import {
  CHECKED_BY_RULE,
  factory,
  fail,
  planFor,
  type PropertyValidator,
  resolveHint,
  type Rule,
  type RuleContext,
  ruleOf,
  type Schema,
  schemasIn,
  shouldBe,
  UNKNOWN,
  VALIDATE,
} from '../engine/layers';
import { type Callable, type Dictionary, get, isObject, type Key } from '../support';
import type { FieldRule } from './field-rule';
import { applyInside, validatorOf } from './rule-builders';

function typeOfClass(type?: Callable | null): Schema {
  const schema = resolveHint(type);
  return schema.kind === 'model' || schema.kind === 'date' ? schema : CHECKED_BY_RULE;
}

const objectRule = (
  name: string,
  type: Callable | null | undefined,
  inspect?: (value: Dictionary, context: RuleContext) => void,
  traits?: Partial<Rule>,
): FieldRule =>
  validatorOf({
    name,
    claim: { is: 'instance' },
    implies: () => typeOfClass(type),
    apply(value, context) {
      if (type ? value instanceof type : isObject(value)) {
        inspect?.(value, context);
      } else {
        fail(
          context.run,
          name,
          type ? shouldBe(`an instance of ${type.name}`, 'instance', { name: type.name }) : shouldBe('an object'),
        );
      }
    },
    ...traits,
  });

/** The value is an object, and an instance of the class if one is given. */
export const objInstance = factory('valid.objInstance', (type?: Callable | null): FieldRule<object> =>
  objectRule('objInstance', type),
);

/** Whether the field's type check has been through the models in it. Each error is reported once. */
function isValidatedByType({ plan, field }: RuleContext): boolean {
  const entersUnknown = plan?.operation.mode === 'validate' || !!field?.maker;
  return !!field && schemasIn(field.type).some(({ kind }) => kind === 'model' || (kind === 'unknown' && entersUnknown));
}

/** Validates the models in the value that a rule was given. */
function validateModelsIn(value: unknown, { run, depth, plan }: RuleContext): void {
  (plan?.with(VALIDATE) ?? planFor(VALIDATE)).stepOf(UNKNOWN)(value, run, depth + 1);
}

/** The value is a valid model, and an instance of the class if one is given. */
export const objValidModel = factory('valid.objValidModel', (type?: Callable | null): FieldRule<object> => {
  const inspect = (value: Dictionary, context: RuleContext): void => {
    if (!isValidatedByType(context)) {
      validateModelsIn(value, context);
    }
  };
  return objectRule('objValidModel', type, inspect, { callsUser: 'sync', ...(!type && { implies: undefined }) });
});

/** The value is an object that has all these keys. */
export const objHasKeys = factory('valid.objHasKeys', (keys: readonly Key[]): FieldRule<object> =>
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
    { claim: { is: 'keys', keys } },
  ),
);

/** The value is an object, and what it holds under each of these keys passes that key's validator. */
export const objProps = factory('valid.objProps', (validators: Record<Key, PropertyValidator>): FieldRule<object> => {
  const keys = Reflect.ownKeys(validators);
  const members = keys.map((key) => ruleOf(validators[key]));
  return objectRule(
    'objProps',
    null,
    (value, context) =>
      keys.forEach((key, index) => applyInside(members[index], get(value, key), context, String(key))),
    { members, claim: { is: 'keys', keys } },
  );
});
