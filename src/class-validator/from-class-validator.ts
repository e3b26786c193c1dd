import { factory, isDecoratorCall, misdeclared, type PropertyValidator, type Rule, ruleOf } from '../engine/layers';
import { cached, isString } from '../support';
import type { FieldRule } from '../valid/field-rule';
import { validatorOf } from '../valid/rule-builders';
import { ALLOWED, CONDITION, constraintsOf, DEFINED, type Metadata, metadataOf } from './storage';
import { applyTests, conditionsHold, isTest } from './their-rules';

/** One of class-validator's property decorators, or one that is built on `registerDecorator`. */
type TheirDecorator = (target: any, key: any) => unknown;

interface TheirRule extends Rule {
  metadataFor?(key: string): Metadata[];
}

// One class serves every rule, since each class that class-validator knows slows all its calls down.
class Scratch {}

function assertUsable(rule: Metadata): void {
  if (!isTest(rule) && rule.type !== CONDITION && rule.type !== ALLOWED) {
    misdeclared('fromClassValidator cannot hold ValidateNested or ValidatePromise: use asValidated(Class)');
  }
  if (rule.groups?.length && !rule.always) {
    misdeclared('fromClassValidator cannot hold a rule with validation groups: make a class for each case');
  }
  if (isTest(rule) && !constraintsOf(rule).length) {
    misdeclared(`${rule.constraintCls?.name} would never run: give its class @ValidatorConstraint()`);
  }
}

/** What a decorator tells class-validator about a property of this name. */
function metadataFrom(decorator: TheirDecorator, key: string): Metadata[] {
  if (typeof decorator !== 'function') {
    misdeclared("fromClassValidator takes class-validator's decorators, as in fromClassValidator(IsIBAN())");
  }
  const known = metadataOf(Scratch).length;
  decorator(Scratch.prototype, key);
  const added = metadataOf(Scratch).slice(known);
  if (!added.length) {
    misdeclared('fromClassValidator got a decorator that adds no rule: write IsIBAN(), with its brackets');
  }
  added.forEach(assertUsable);
  return added;
}

function ruleFrom(metadataFor: (key: string) => Metadata[]): TheirRule {
  const sample = metadataFor('value');
  const isConditional = sample.some(({ type }) => type === CONDITION);
  const judgesAbsence = isConditional || sample.some(({ type }) => type === DEFINED);
  const isAsync = sample.flatMap(constraintsOf).some((constraint) => constraint.async);
  return {
    name: 'custom',
    callsUser: isAsync ? 'async' : 'sync',
    optional: isConditional,
    nullable: isConditional,
    reach: judgesAbsence ? 'missing' : 'values',
    metadataFor,
    apply(value, { name, label, model, run, plan }) {
      const key = String(name);
      const subject = { object: model ?? { [key]: value }, value, label, run, plan };
      const rules = metadataFor(key);
      if (conditionsHold(rules, subject)) {
        applyTests(rules, subject);
      }
    },
  };
}

/**
 * Makes a rule of class-validator's property decorators, with their messages. Constraints come from `useContainer`.
 * @example
 * `@asString() @fromClassValidator(Validate(IsFreeName)) name!: string;`
 */
export const fromClassValidator = factory('fromClassValidator', (...decorators: TheirDecorator[]): FieldRule => {
  if (!decorators.length) {
    misdeclared('fromClassValidator needs a decorator, as in fromClassValidator(IsIBAN())');
  }
  // A decorator may put the property's name in its message or its test, so it is applied once for each name.
  const byKey = new Map<string, Metadata[]>();
  const metadataFor = (key: string): Metadata[] =>
    cached(byKey, key, () => decorators.flatMap((decorator) => metadataFrom(decorator, key)));
  const validator = validatorOf(ruleFrom(metadataFor));
  const decorate = (...parameters: Parameters<PropertyValidator>): unknown => {
    // Now and not on first use: `registerDecorator` asks the container for things that the app's may not have.
    if (isDecoratorCall(parameters) && isString(parameters[1])) {
      metadataFor(parameters[1]);
    }
    return validator(...parameters);
  };
  return Object.assign(decorate, validator);
});

/** The `IsDefined()` among a field's rules, which class-validator applies even under `skipMissingProperties`. */
export function isDefinedIn(validators: PropertyValidator[], key: string): Metadata | undefined {
  const rules: TheirRule[] = validators.map(ruleOf);
  return rules.flatMap((rule) => rule.metadataFor?.(key) ?? []).find(({ type }) => type === DEFINED);
}
