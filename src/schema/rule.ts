import { misdeclared } from '../errors/definition-error';
import { contextOf, fail, failRequired } from '../errors/run';
import type { PropertyValidator } from '../metadata/records';
import type { Dictionary } from '../support/values';
import type { Field, Rule, Site } from './schema';

/** The brand under which a built-in validator carries its rule. */
export const RULE: unique symbol = Symbol.for('modelith.rule.v1');

/** Applies a rule, unless the value is null or missing and the rule has nothing to say about that. */
export function applyRule(rule: Rule, value: unknown, site: Site): void {
  const isSkipped = value == null && (rule.absence ?? 0) < (value === null ? Math.min(site.gate, 1) : site.gate);
  if (!isSkipped) {
    rule.apply(value, site);
  }
}

/** Reports what a user's callback answered: its messages, or `text` for a falsy answer. */
export function reportAnswer(answer: unknown, site: Site, code: string, text = 'is not valid'): void {
  // What `match` returns is an array too, and it holds the value.
  if (Array.isArray(answer) && !('index' in answer)) {
    for (const message of answer) {
      fail(site.run, code, String(message), undefined, site.label);
    }
  } else if ((answer as Dictionary)?.then) {
    misdeclared(`${site.field?.title ?? site.label} has a check that returns a promise: wrap it in valid.async()`);
  } else if (typeof answer === 'string' && code === 'custom') {
    fail(site.run, code, answer, undefined, site.label);
  } else if (!answer) {
    fail(site.run, code, text);
  }
}

/** Calls a user's validator as the contract has it. */
export const callValidator = <T>(
  validator: (...parameters: Parameters<PropertyValidator>) => T,
  value: unknown,
  { name, label, model, run }: Site,
): T => validator(name, label, value, { model, context: contextOf(run) });

/** The rule behind a validator, built in or not. */
export function ruleOf(validator: PropertyValidator): Rule {
  if (typeof validator !== 'function') {
    misdeclared('a rule should be a function, such as valid.min(1)');
  }
  return (
    (validator as { [RULE]?: Rule })[RULE] ?? {
      name: 'custom',
      apply(value, site) {
        if (value == null) {
          return void failRequired(site.run);
        }
        const answer: unknown = callValidator(validator, value, site);
        if (typeof answer === 'function') {
          misdeclared(
            `${site.field?.title ?? site.label} has a rule that needs (): write valid.email(), not valid.email`,
          );
        }
        reportAnswer(answer ?? [], site, 'custom');
      },
    }
  );
}

/** Whether a rule is async or is made of one that is. */
export const isAsync = (rule: Rule): boolean => rule.name === 'async' || !!rule.members?.some(isAsync);

const refusesMissing = ({ name, members }: Rule): boolean =>
  name === 'defined' || ((name === 'and' || name === 'message') && members!.some(refusesMissing));

/** Whether a field must be sent: it is not optional, or the rule `defined` overrules that. */
export const isRequired = ({ optional, initial, rules }: Field): boolean =>
  !optional || (initial === undefined && rules.some((rule) => rule.absence === 2 && refusesMissing(rule)));
