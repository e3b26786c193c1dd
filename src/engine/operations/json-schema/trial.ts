import { cached, type Dictionary, get, isEmptyValue, isObject } from '../../../support';
import { execute } from '../../run/execute';
import { FAILED, startRun } from '../../run/run';
import { ANY, hasUnknown } from '../../schema/nodes';
import { shapesIn } from '../../schema/reach';
import { judgesAbsence } from '../../schema/rule';
import type { Field, Plan, Rule, Shape } from '../../schema/schema';
import { DUMP } from '../dump/dump';
import { typeStepOf } from '../fields/bind';
import { planFor } from '../plan/plan';
import { judgeAlone } from '../validate/calls';
import { TEST_TYPE, VALIDATE } from '../validate/validate';
import { isSame } from './algebra';
import { isArrayClaim, isObjectClaim } from './claims';

/** Whether a rule runs none of the user's code, which may need a context and is never called for a schema. */
function isBuiltIn({ test, callsUser, claim, members = [] }: Rule): boolean {
  return !!test || (!callsUser && claim?.is !== 'conditional' && members.every(isBuiltIn));
}

/** Whether a value passes a rule, or undefined if only the user's code can tell. */
export function tryRule(rule: Rule, value: unknown): boolean | undefined {
  if (rule.test) {
    return rule.test(value);
  }
  return isBuiltIn(rule) ? !judgeAlone(rule, value).count : undefined;
}

/** What is certain about a value without the user's code, such as that it has the wrong type to get that far. */
export function foresee(rule: Rule, value: unknown): boolean | undefined {
  const { claim, hasType } = rule;
  if (claim?.is === 'nonEmpty') {
    return isObject(value) && !Array.isArray(value) ? undefined : !isEmptyValue(value);
  }
  if (hasType) {
    return hasType(value) && undefined;
  }
  if (claim && (isArrayClaim(claim) || isObjectClaim(claim))) {
    return isObject(value) && undefined;
  }
  const needsValue = rule.callsUser === 'sync' && !judgesAbsence(rule);
  return needsValue && value == null ? false : undefined;
}

/** Whether a field's initial value has its type, and is valid inside as far as built-in rules can tell. */
export function fitsInitial(field: Field): boolean {
  if (field.initial === null || field.validation === 'never') {
    return true;
  }
  const isSafeField = (each: Field): boolean => !hasUnknown(each.type) && each.rules.every(isBuiltIn);
  const isSafeClass = ({ fields, invariants }: Shape): boolean => !invariants?.length && fields.every(isSafeField);
  const canRunRules = !hasUnknown(field.type) && shapesIn(field.type).every(isSafeClass);
  const plan = planFor(canRunRules ? VALIDATE : TEST_TYPE, { io: 'input', async: 'skip' }, { isMade: true });
  return execute(typeStepOf(field, plan), field.initial, startRun()) !== FAILED;
}

/** A value as `dump` writes it in a field, or with no field as any data. Undefined if it cannot. */
export function dumped(value: unknown, field: Field | undefined, { options }: Pick<Plan, 'options'>): unknown {
  if (value == null) {
    return value;
  }
  const plan = planFor(DUMP, { naming: options.naming }, { keys: options.keys });
  const json = execute(field ? typeStepOf(field, plan) : plan.stepOf(ANY), value, startRun());
  return json === FAILED ? undefined : json;
}

const secondSamples = new WeakMap<Shape, Dictionary>();

// 1,143 days, 5 hours, 7 minutes and 11.013 seconds: a reading of the clock differs in whatever way it is rounded.
const EARLIER = 98_773_631_013;

/**
 * An instance as it would have been made at another time. Two of one millisecond would make `new Date()` look constant.
 * The clock is set back for this one synchronous call, so an id counter that follows the clock is left as it was.
 */
function madeEarlier({ newInstance }: Shape): Dictionary {
  const real = Date;
  const now = (): number => real.now() - EARLIER;
  const earlier = new Proxy(real, {
    construct: (_real, given, type) => Reflect.construct(real, given.length ? given : [now()], type),
    get: (_real, key) => (key === 'now' ? now : Reflect.get(real, key)),
  });
  Reflect.set(globalThis, 'Date', earlier);
  try {
    return newInstance();
  } catch {
    // What a constructor makes that minds the clock cannot be known.
    return {};
  } finally {
    Reflect.set(globalThis, 'Date', real);
  }
}

/** Whether every new instance starts with the same value in a field, as it does not with a time or a random id. */
export function isStable(field: Field, shape: Shape): boolean {
  const jsonOf = (value: unknown): unknown => dumped(value, undefined, { options: {} });
  const first = jsonOf(field.initial);
  if (first === undefined) {
    return false;
  }
  const second = cached(secondSamples, shape, madeEarlier);
  return isSame(first, jsonOf(get(second, field.key)));
}
