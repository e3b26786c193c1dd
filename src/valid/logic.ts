import { misdeclared } from '../errors/definition-error';
import { addFault, fail, failedSince, type Fault, takeFaults } from '../errors/run';
import type { PropertyValidator } from '../metadata/records';
import { refine, RULED, schemasIn, UNKNOWN } from '../schema/nodes';
import { applyRule, callValidator, isAsync, ruleOf } from '../schema/rule';
import type { Rule, Schema, Site } from '../schema/schema';
import { validatorOf } from './rule-builders';

const USERS_CHECKS = ['custom', 'lambda', 'filterFn', 'async'];

const impliedBy = (rule: Rule): Schema => rule.implies?.() ?? UNKNOWN;

const absenceOf = (members: Rule[]): number => Math.max(0, ...members.map((rule) => rule.absence ?? 0));

/** A rule that is made of one other, and implies the same type. */
function wrapper(
  name: string,
  validator: PropertyValidator,
  traits: (rule: Rule) => Partial<Rule> & Pick<Rule, 'apply'>,
): PropertyValidator {
  const rule = ruleOf(validator);
  return validatorOf({ name, members: [rule], implies: rule.implies, ...traits(rule) });
}

function faultsOf(rule: Rule, value: unknown, site: Site): Fault[] {
  const mark = site.run.count;
  rule.apply(value, { ...site, gate: 0 });
  return takeFaults(site.run, mark);
}

function syncRules(name: string, validators: readonly PropertyValidator[]): Rule[] {
  const members = validators.map(ruleOf);
  if (members.some(isAsync)) {
    misdeclared(`valid.${name} cannot hold an async rule: put the whole choice in valid.async`);
  }
  return members;
}

/** Every validator passes. Each one that fails is reported. */
export function and(validators: readonly PropertyValidator[]): PropertyValidator {
  const members = validators.map(ruleOf);
  return validatorOf({
    name: 'and',
    members,
    optional: members.length > 0 && members.every((rule) => rule.optional),
    nullable: members.length > 0 && members.every((rule) => rule.nullable),
    absence: absenceOf(members),
    implies: () => members.map(impliedBy).reduce(refine, UNKNOWN),
    test: members.every((rule) => rule.test) ? (value) => members.every((rule) => rule.test!(value)) : undefined,
    apply(value, site) {
      // A user's check relies on the type that a rule beside it asks for.
      const isWrongType = members.some((rule) => rule.fits?.(value) === false);
      for (const rule of members) {
        if (!isWrongType || !USERS_CHECKS.includes(rule.name)) {
          applyRule(rule, value, site);
        }
      }
    },
  });
}

/** At least one validator passes. */
export function or(validators: readonly PropertyValidator[]): PropertyValidator {
  const members = syncRules('or', validators);
  return validatorOf({
    name: 'or',
    members,
    optional: members.some((rule) => rule.optional),
    nullable: members.some((rule) => rule.nullable),
    absence: Math.min(...members.map((rule) => rule.absence ?? 0), 2),
    implies() {
      const types = new Set(members.filter((rule) => !/^is(Null|Undefined)$/.test(rule.name)).map(impliedBy));
      return [...types].some((type) => type.kind === 'unknown' && !type.excused)
        ? UNKNOWN
        : types.size === 1
          ? [...types][0]
          : RULED;
    },
    apply(value, site) {
      const texts = new Set<string>();
      for (const rule of members) {
        const [first] = faultsOf(rule, value, site);
        if (!first) {
          return;
        }
        const { text, path, writtenFor } = first;
        const isOwn = writtenFor !== undefined;
        if (!path && (!isOwn || text.startsWith(writtenFor + ' '))) {
          texts.add(isOwn ? text.slice(writtenFor.length + 1) : text);
        } else {
          texts.add(isOwn ? `is not valid (${text})` : 'is not valid');
        }
      }
      fail(site.run, 'or', [...texts].join(', or ') || 'is not valid');
    },
  });
}

/** The validator fails. */
export function not(validator: PropertyValidator): PropertyValidator {
  const members = syncRules('not', [validator]);
  const [rule] = members;
  return validatorOf({
    name: 'not',
    members,
    absence: rule.optional ? 2 : rule.nullable ? 1 : 0,
    apply(value, site) {
      if (!faultsOf(rule, value, site).length) {
        fail(site.run, 'not', 'has a value that is not allowed');
      }
    },
  });
}

/** Lets falsy values pass, and gives the rest to the validator. The field may be missing or null. */
export const maybe = (validator: PropertyValidator): PropertyValidator =>
  wrapper('maybe', validator, ({ test, apply }) => ({
    optional: true,
    nullable: true,
    test: test && ((value) => !value || test(value)),
    apply: (value, site) => void (value && apply(value, site)),
  }));

/** Runs the validator only if the condition holds for the model, and then on a missing value too. */
export const when = (condition: (model: any) => unknown, validator: PropertyValidator): PropertyValidator =>
  wrapper('when', validator, (rule) => ({
    absence: 2,
    // A rule that checks in place of a type cannot do so when it does not run.
    implies: () =>
      schemasIn(impliedBy(rule)).some((type) => type.kind === 'unknown' && type.excused) ? UNKNOWN : impliedBy(rule),
    apply(value, site) {
      if (condition(site.model ?? {})) {
        applyRule(rule, value, { ...site, gate: Math.min(site.gate, 1) });
      }
    },
  }));

/** Gives a validator's failure this message in place of its own. */
export const message = (validator: PropertyValidator, text: string): PropertyValidator =>
  wrapper('message', validator, ({ test, apply, absence, counts }) => ({
    test,
    absence,
    counts,
    apply(value, site) {
      const { run, label } = site;
      const mark = run.count;
      apply(value, site);
      const failed = failedSince(run, mark);
      const faults = takeFaults(run, mark);
      const first = faults.find((fault) => !failed || !fault.pending);
      const pending = async (): Promise<string[]> =>
        (await Promise.all(faults.map((fault) => fault.pending!()))).flat().length ? [text] : [];
      if (first) {
        addFault(run, { ...first, text, path: undefined, writtenFor: label, pending: failed ? undefined : pending });
      }
    },
  }));

/** A validator that may return a promise. The async calls run it on values that passed every other check. */
export const async = (
  validator: (
    name: any,
    label: string,
    value: any,
    scope: { model: any; context: any },
  ) => PromiseLike<string[]> | string[],
): PropertyValidator =>
  validatorOf({
    name: 'async',
    apply(value, site) {
      const { run, label, plan } = site;
      if (!plan) {
        misdeclared(`${label} has an async rule: use loadAsync, tryLoadAsync or validationErrorsAsync`);
      }
      if (value == null || plan.output || plan.options.async !== 'run') {
        return;
      }
      fail(run, 'custom', '', undefined, label, async () => {
        const answer: unknown = await callValidator(validator as PropertyValidator, value, site);
        return answer === false
          ? [`${label} is not valid`]
          : [answer === true ? [] : (answer ?? [])].flat().map(String);
      });
    },
  });
