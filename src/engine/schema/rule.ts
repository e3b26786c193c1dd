import { misdeclared } from '../errors/definition-error';
import type { PropertyValidator } from '../metadata/records';
import { fail, failRequired } from '../run/faults';
import { contextOf } from '../run/run';
import type { Wording } from '../run/wording';
import type { Field, Rule, RuleContext, Standing } from './schema';

/** The brand under which a built-in validator carries its rule. */
export const RULE: unique symbol = Symbol.for('modelith.rule.v1');

/** Whether a rule has a say about null, and perhaps about a missing value. */
export const judgesAbsence = ({ reach = 'values' }: Rule): boolean => reach !== 'values';

/** Whether a rule has a say about this value where it stands. */
export function judges(rule: Rule, value: unknown, standing: Standing): boolean {
  if (value != null || standing === 'value') {
    return true;
  }
  if (value === null || standing === 'condition') {
    return judgesAbsence(rule);
  }
  return rule.reach === 'missing';
}

/** Where a rule stands once a condition around it has held. */
export const underCondition = (standing: Standing): Standing => (standing === 'field' ? 'condition' : standing);

/** Applies a rule, unless the value is null or missing and the rule has nothing to say about that. */
export function applyRule(rule: Rule, value: unknown, context: RuleContext): void {
  if (judges(rule, value, context.standing)) {
    rule.apply(value, context);
  }
}

const titleOf = ({ field, label }: RuleContext): string => field?.title ?? label;

/** Reports what a user's callback answered: its messages, or `text` for a falsy answer. */
export function reportAnswer(
  answer: any,
  context: RuleContext,
  code: string,
  text: string | Wording = 'is not valid',
): void {
  const { run, label } = context;
  if (answer?.then) {
    misdeclared(`${titleOf(context)} has a check that returns a promise: wrap it in valid.async()`);
  }
  // What `match` returns is an array too, and it holds the value.
  const isMessageList = Array.isArray(answer) && !('index' in answer);
  const isMessage = typeof answer === 'string' && code === 'custom';
  if (isMessageList || isMessage) {
    for (const message of isMessage ? [answer] : answer) {
      fail(run, code, String(message), undefined, label);
    }
  } else if (!answer) {
    fail(run, code, text);
  }
}

/** Calls a user's validator as the contract has it. */
export const callValidator = <T>(
  validator: (...parameters: Parameters<PropertyValidator>) => T,
  value: unknown,
  { name, label, model, run }: RuleContext,
): T => validator(name, label, value, { model, context: contextOf(run) });

const usersRule = (validator: PropertyValidator): Rule => ({
  name: 'custom',
  callsUser: 'sync',
  apply(value, context) {
    if (value == null) {
      failRequired(context.run);
      return;
    }
    const answer: unknown = callValidator(validator, value, context);
    if (typeof answer === 'function') {
      misdeclared(`${titleOf(context)} has a rule that needs (): write valid.email(), not valid.email`);
    }
    reportAnswer(answer ?? [], context, 'custom');
  },
});

/** The rule behind a validator, built in or not. */
export function ruleOf(validator: PropertyValidator): Rule {
  if (typeof validator !== 'function') {
    misdeclared('a rule should be a function, such as valid.min(1)');
  }
  return (validator as { [RULE]?: Rule })[RULE] ?? usersRule(validator);
}

/** Whether a rule is async or is made of one that is. */
export const isAsync = (rule: Rule): boolean => rule.callsUser === 'async' || !!rule.members?.some(isAsync);

/** A rule and the rules in it that every value has to pass too. */
export function bindingRules(rule: Rule): Rule[] {
  const passesOn = rule.claim?.is === 'all' || rule.claim?.is === 'same';
  return passesOn ? rule.members!.flatMap(bindingRules) : [rule];
}

const refusesMissing = (rule: Rule): boolean =>
  rule.reach === 'missing' && bindingRules(rule).some(({ claim }) => claim?.is === 'present');

/** Whether a field must be sent: it is not optional, or a rule that asks for a value overrules that. */
export const isRequired = ({ optional, initial, rules }: Field): boolean =>
  !optional || (initial === undefined && rules.some(refusesMissing));
