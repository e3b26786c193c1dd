import {
  addFault,
  applyRule,
  callValidator,
  CHECKED_BY_RULE,
  factory,
  fail,
  failedSince,
  type Fault,
  isAsync,
  issueOf,
  misdeclared,
  type PropertyValidator,
  type Reach,
  refine,
  type Rule,
  type RuleContext,
  ruleOf,
  type Run,
  type Schema,
  schemasIn,
  takeFaults,
  underCondition,
  UNKNOWN,
  worded,
  type Wording,
} from '../engine/layers';
import { isObject, isString } from '../support';
import type { FieldRule, ValueOf } from './field-rule';
import { asyncRule, validatorOf } from './rule-builders';
import { refusedBy } from './wordings';

const REACHES: Reach[] = ['values', 'null', 'missing'];

const hasReach = (members: Rule[], reach: Reach): boolean => members.some((rule) => (rule.reach ?? 'values') === reach);

const impliedBy = (rule: Rule): Schema => rule.implies?.() ?? UNKNOWN;

const widestReach = (members: Rule[]): Reach | undefined => REACHES.filter((reach) => hasReach(members, reach)).at(-1);

const narrowestReach = (members: Rule[]): Reach => REACHES.find((reach) => hasReach(members, reach)) ?? 'missing';

/** Whether a rule hands the value to the user's code without asking for a type first. */
const trustsType = ({ callsUser, hasType, claim }: Rule): boolean => !!callsUser && !hasType && !claim;

/** A rule that is made of one other, and implies the same type. */
function wrapper(
  name: string,
  validator: PropertyValidator,
  traits: (rule: Rule) => Partial<Rule> & Pick<Rule, 'apply'>,
): FieldRule {
  const rule = ruleOf(validator);
  return validatorOf({ name, members: [rule], implies: rule.implies, ...traits(rule) });
}

function faultsOf(rule: Rule, value: unknown, context: RuleContext): Fault[] {
  const mark = context.run.count;
  rule.apply(value, { ...context, standing: 'value' });
  return takeFaults(context.run, mark);
}

function syncRules(name: string, validators: readonly PropertyValidator[]): Rule[] {
  const members = validators.map(ruleOf);
  if (members.some(isAsync)) {
    misdeclared(`valid.${name} cannot hold an async rule: put the whole choice in valid.async`);
  }
  return members;
}

/** Every validator passes. Each one that fails is reported. */
export const and = factory('valid.and', (validators: readonly PropertyValidator[]): FieldRule => {
  const members = validators.map(ruleOf);
  return validatorOf({
    name: 'and',
    members,
    optional: members.length > 0 && members.every((rule) => rule.optional),
    nullable: members.length > 0 && members.every((rule) => rule.nullable),
    claim: { is: 'all' },
    reach: widestReach(members),
    implies: () => members.map(impliedBy).reduce(refine, UNKNOWN),
    test: members.every((rule) => rule.test) ? (value) => members.every((rule) => rule.test!(value)) : undefined,
    apply(value, context) {
      // A user's check relies on the type that a rule beside it asks for.
      const isWrongType = members.some((rule) => rule.hasType?.(value) === false);
      for (const rule of members) {
        if (!isWrongType || !trustsType(rule)) {
          applyRule(rule, value, context);
        }
      }
    },
  });
});

function impliedByAny(members: Rule[]): Schema {
  const types = [...new Set(members.filter(({ claim }) => claim?.is !== 'absent').map(impliedBy))];
  if (types.some((type) => type.kind === 'unknown' && !type.checkedByRule)) {
    return UNKNOWN;
  }
  return types.length === 1 ? types[0] : CHECKED_BY_RULE;
}

/** A member's fault as words that can follow the value's label. */
function wordsOf({ text, path, writtenFor }: Fault): string {
  if (writtenFor === undefined) {
    return path ? 'is not valid' : text;
  }
  return !path && text.startsWith(`${writtenFor} `) ? text.slice(writtenFor.length + 1) : `is not valid (${text})`;
}

/** Says what each member of an `or` wanted. A translation gets their messages, for the label that it is given. */
function eitherWording(failures: Fault[], run: Run): Wording {
  if (!failures.length) {
    return refusedBy('or');
  }
  const alternatives = (label: string): string[] =>
    failures.map(
      (fault) => issueOf(fault, run, { path: { at: { key: label, label, index: 0 }, next: fault.path } }).message,
    );
  return worded('or.alternatives', [...new Set(failures.map(wordsOf))].join(', or '), { alternatives });
}

/** At least one validator passes. */
export const or = factory('valid.or', (validators: readonly PropertyValidator[]): FieldRule => {
  const members = syncRules('or', validators);
  return validatorOf({
    name: 'or',
    members,
    optional: members.some((rule) => rule.optional),
    nullable: members.some((rule) => rule.nullable),
    claim: { is: 'some' },
    reach: narrowestReach(members),
    implies: () => impliedByAny(members),
    apply(value, context) {
      const failures: Fault[] = [];
      for (const rule of members) {
        const [first] = faultsOf(rule, value, context);
        if (!first) {
          return;
        }
        failures.push(first);
      }
      fail(context.run, 'or', eitherWording(failures, context.run));
    },
  });
});

/** The opposite of a rule has a say about whatever that rule lets a field be. */
function reachOfOpposite({ optional, nullable }: Rule): Reach {
  if (optional) {
    return 'missing';
  }
  return nullable ? 'null' : 'values';
}

/** The validator fails. */
export const not = factory('valid.not', (validator: PropertyValidator): FieldRule => {
  const members = syncRules('not', [validator]);
  const [rule] = members;
  return validatorOf({
    name: 'not',
    members,
    claim: { is: 'not' },
    reach: reachOfOpposite(rule),
    apply(value, context) {
      if (!faultsOf(rule, value, context).length) {
        fail(context.run, 'not', 'has a value that is not allowed');
      }
    },
  });
});

/** Lets falsy values pass, and gives the rest to the validator. The field may be missing or null. */
export const maybe = factory('valid.maybe', <V extends PropertyValidator>(validator: V): FieldRule<ValueOf<V>> =>
  wrapper('maybe', validator, ({ test, apply }) => ({
    optional: true,
    nullable: true,
    test: test && ((value) => !value || test(value)),
    claim: { is: 'unlessFalsy' },
    apply(value, context) {
      if (value) {
        apply(value, context);
      }
    },
  })),
);

/**
 * Runs the validator only if the condition holds for the model. A presence rule then judges a missing value too.
 * @example
 * `@optional() @asString() @valid.when((order) => order.isCompany, valid.defined()) vatId?: string;`
 */
export const when = factory(
  'valid.when',
  <V extends PropertyValidator>(condition: (model: any) => unknown, validator: V): FieldRule<ValueOf<V>> =>
    wrapper('when', validator, (rule) => ({
      claim: { is: 'conditional' },
      reach: 'missing',
      // A rule that checks in place of a type cannot do so when it does not run.
      implies: () =>
        schemasIn(impliedBy(rule)).some((type) => type.kind === 'unknown' && type.checkedByRule)
          ? UNKNOWN
          : impliedBy(rule),
      apply(value, context) {
        if (condition(context.model ?? {})) {
          applyRule(rule, value, { ...context, standing: underCondition(context.standing) });
        }
      },
    })),
);

/** A message of your own that can be translated. */
export interface KeyedMessage {
  /** The key under which `translate` is asked for it. */
  key: string;
  /** The message where there is no translation. */
  text: string;
}

function ownWordingOf(given: string | KeyedMessage): Wording {
  if (!isObject(given)) {
    return { text: given, keys: [] };
  }
  if (!isString(given.key) || !isString(given.text)) {
    misdeclared('valid.message takes a rule, and then a text or { key, text }');
  }
  return { text: given.text, keys: [given.key] };
}

/**
 * Gives a validator's failure this whole message in place of its own.
 * @example
 * `@valid.message(valid.email(), 'Check your address') email!: string;`
 */
export const message = factory(
  'valid.message',
  <V extends PropertyValidator>(validator: V, text: string | KeyedMessage): FieldRule<ValueOf<V>> => {
    const wording = ownWordingOf(text);
    return wrapper('message', validator, ({ test, apply, reach, onlyCounts }) => ({
      test,
      reach,
      onlyCounts,
      claim: { is: 'same' },
      isReworded: true,
      apply(value, context) {
        const { run, label } = context;
        const mark = run.count;
        apply(value, context);
        const failed = failedSince(run, mark);
        const faults = takeFaults(run, mark);
        const first = faults.find((fault) => !failed || !fault.pending);
        const reworded = { text: wording.text, wording, writtenFor: label };
        const pending = async (): Promise<Partial<Fault>[]> => {
          const failures = (await Promise.all(faults.map((fault) => fault.pending?.() ?? []))).flat();
          return failures.slice(0, 1).map((failure) => ({ ...failure, ...reworded }));
        };
        if (first) {
          addFault(run, { ...first, ...reworded, path: undefined, pending: failed ? undefined : pending });
        }
      },
    }));
  },
);

/** A validator that may return a promise. The async calls run it on values that passed every other check. */
export const async = factory(
  'valid.async',
  (
    validator: (
      name: any,
      label: string,
      value: any,
      scope: { model: any; context: any },
    ) => PromiseLike<string[]> | string[],
  ): FieldRule =>
    asyncRule(async (value, context) => {
      const answer: unknown = await callValidator(validator as PropertyValidator, value, context);
      if (answer === false) {
        return [{ text: 'is not valid', writtenFor: undefined }];
      }
      return answer === true ? [] : [answer ?? []].flat().map((text) => ({ text: String(text) }));
    }),
);
