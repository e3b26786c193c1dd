// Checks an instance of one of class-validator's classes inside a modelith call, by that library's metadata.
import {
  defaultsOf,
  fail,
  FAILED,
  isBlocked,
  isSpent,
  locate,
  mapItems,
  type Plan,
  type Run,
  type Step,
  stepInto,
  type UnknownKeys,
} from '../engine/layers';
import { cached, type Callable, type Dictionary, isMap, isObject } from '../support';
import { type Metadata, metadataOf, NESTED } from './storage';
import { applyTests, conditionsHold, itemsOf, messageOf, type Subject } from './their-rules';

type RulesByKey = Map<string, Metadata[]>;

/** What a plan does with the keys that no decorator of theirs names. */
export const unknownKeysOf = (plan: Plan): UnknownKeys => plan.options.unknown ?? defaultsOf().unknown ?? 'strip';

function rulesOf(type: Callable): RulesByKey {
  const byKey: RulesByKey = new Map();
  for (const rule of metadataOf(type)) {
    cached(byKey, rule.propertyName, () => []).push(rule);
  }
  return byKey;
}

/** A call's groups only choose among the rules that have groups. The others always apply, as modelith's do. */
function rulesUnder(all: RulesByKey, named: readonly string[] | undefined): RulesByKey {
  if (!named?.length) {
    return all;
  }
  const applies = ({ always, groups }: Metadata): boolean =>
    !!always || !groups?.length || groups.some((name) => named.includes(name));
  const entries = [...all].map(([key, rules]) => [key, rules.filter(applies)] as const);
  return new Map(entries.filter(([, rules]) => rules.length > 0));
}

function applyUnknown(object: Dictionary, rules: RulesByKey, unknown: UnknownKeys, run: Run): void {
  for (const key of Object.keys(object).filter((each) => !rules.has(each))) {
    if (unknown === 'strip') {
      delete object[key];
    } else if (object[key] !== undefined && !isSpent(run)) {
      const mark = run.count;
      fail(run, 'unknown_key', 'is not allowed');
      locate(run, mark, key);
    }
  }
}

/** Builds the step that checks an instance and those that its `@ValidateNested` properties hold. */
export function checkingStep(plan: Plan, unknown: UnknownKeys): Step {
  const known = new WeakMap<Callable, RulesByKey>();

  function nestedStep(rule: Metadata, subject: Subject): Step {
    const step: Step = (value, run, depth) => {
      const items = itemsOf(value);
      if (items) {
        const keys = isMap(value) ? [...value.keys()].map(String) : undefined;
        return mapItems(step, items, run, depth, (_item, index) => keys?.[index] ?? index);
      }
      if (isObject(value)) {
        return objectStep(value, run, depth);
      }
      const message = messageOf(rule, undefined, { ...subject, value });
      return value === undefined ? value : fail(run, NESTED, message, undefined, subject.label);
    };
    return step;
  }

  function checkProperty(rules: Metadata[], subject: Subject, depth: number): void {
    if (!conditionsHold(rules, subject)) {
      return;
    }
    if (plan.operation.runsRules) {
      applyTests(rules, subject);
    }
    const nested = rules.find(({ type }) => type === NESTED);
    if (nested) {
      nestedStep(nested, subject)(subject.value, subject.run, depth);
    }
  }

  const objectStep: Step = (object: Dictionary, run, depth) => {
    if (isBlocked(run, depth)) {
      return FAILED;
    }
    const allRules = cached(known, Object.getPrototypeOf(object)?.constructor ?? Object, rulesOf);
    if (!allRules.size) {
      return fail(run, 'unknownValue', 'cannot be checked, since its class has no rules');
    }
    const rules = rulesUnder(allRules, run.options.groups);
    if (unknown !== 'keep') {
      applyUnknown(object, rules, unknown, run);
    }
    for (const [key, own] of rules) {
      const subject = { object, value: object[key], label: key, run, plan, awaitsUnmarked: true };
      const check: Step = (_value, _run, innerDepth) => checkProperty(own, subject, innerDepth);
      // A bridged class has checks on the whole object, under an empty key.
      if (key) {
        stepInto(check, undefined, run, depth, key);
      } else {
        check(undefined, run, depth);
      }
    }
    return object;
  };

  return objectStep;
}
