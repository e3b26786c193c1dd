// Runs class-validator's constraints inside a modelith call. Its own `validateSync` would take a promise for a pass.
import type { ValidationArguments } from 'class-validator';
import { fail, type Fault, misdeclared, type Plan, type Run } from '../engine/layers';
import { type Dictionary, isMap, isSet, isThenable } from '../support';
import { CONDITION, type Constraint, constraintsOf, CUSTOM, DEFINED, type Metadata } from './storage';

/** A value that is to be checked, and where it stands. */
export interface Subject {
  object: Dictionary;
  value: unknown;
  /** The label that the messages are taken to be written for. */
  label: string;
  run: Run;
  plan: Plan | undefined;
  /** Whether an async call waits for a constraint that is not marked async, as class-validator's `validate` does. */
  awaitsUnmarked?: boolean;
}

type Verdict = unknown;

/** Whether metadata tests a value, and is not a condition or a note. */
export const isTest = ({ type }: Metadata): boolean => type === CUSTOM || type === DEFINED;

/** Whether every `@ValidateIf` and `@IsOptional` of a property lets its rules run. */
export function conditionsHold(rules: Metadata[], { object, value }: Subject): boolean {
  const conditions = rules.filter(({ type }) => type === CONDITION);
  return conditions.map(({ constraints: [holds] }) => holds(object, value)).every(Boolean);
}

/** The items of a value that `{ each: true }` and `@ValidateNested` look into, or undefined for any other value. */
export function itemsOf(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) {
    return value;
  }
  return isSet(value) || isMap(value) ? [...value.values()] : undefined;
}

function argumentsOf({ propertyName, constraints }: Metadata, { object, value }: Subject): ValidationArguments {
  return { targetName: object.constructor?.name, property: propertyName, object, value, constraints };
}

function verdictOf(rule: Metadata, constraint: Constraint, subject: Subject): Verdict {
  const given = argumentsOf(rule, subject);
  const items = rule.each ? itemsOf(subject.value) : undefined;
  if (!items) {
    return constraint.instance.validate(subject.value, given);
  }
  const verdicts = items.map((item) => constraint.instance.validate(item, given));
  return verdicts.some(isThenable) ? Promise.all(verdicts).then((all) => all.every(Boolean)) : verdicts.every(Boolean);
}

function tokensOf({ constraints, value, property, targetName }: ValidationArguments): Map<string, unknown> {
  const tokens = new Map<string, unknown>([
    ['$property', property],
    ['$target', targetName],
  ]);
  if (['string', 'number', 'boolean'].includes(typeof value)) {
    tokens.set('$value', value);
  }
  constraints?.forEach((each, index) => {
    tokens.set(`$constraint${index + 1}`, Array.isArray(each) ? each.join(', ') : each);
  });
  return tokens;
}

/** The message that class-validator would give. */
export function messageOf(rule: Metadata, constraint: Constraint | undefined, subject: Subject): string {
  const given = argumentsOf(rule, subject);
  const stated = typeof rule.message === 'function' ? rule.message(given) : rule.message;
  const template = stated || constraint?.instance.defaultMessage?.(given) || '$property is not valid';
  const tokens = tokensOf(given);
  return template.replace(/\$(property|target|value|constraint\d+)/g, (token) =>
    tokens.has(token) ? String(tokens.get(token)) : token,
  );
}

/** Holds the place of a verdict that comes later. */
function awaitVerdict(rule: Metadata, constraint: Constraint, subject: Subject, verdict: () => Verdict): void {
  const faultsOf = (isValid: unknown): Partial<Fault>[] =>
    isValid ? [] : [{ text: messageOf(rule, constraint, subject) }];
  const pending = async (): Promise<Partial<Fault>[]> => {
    const given = verdict();
    // Not `await`: a bridged class's constraint knows its message only at the moment of its verdict.
    return isThenable(given) ? given.then(faultsOf) : faultsOf(given);
  };
  fail(subject.run, constraint.name || 'custom', '', rule.context, subject.label, pending);
}

let skips = 0;

/** How many async constraints have been left out so far. Which ones a value meets shows only while it is checked. */
export const skippedSoFar = (): number => skips;

function skipsAsync({ plan }: Subject): boolean {
  const isSkipped = !!plan && (plan.output || plan.options.async === 'skip');
  skips += Number(isSkipped);
  return isSkipped;
}

function applyAsync(rule: Metadata, constraint: Constraint, subject: Subject): void {
  const { plan, label } = subject;
  if (constraint.isIdleFor?.(subject.object) || skipsAsync(subject)) {
    return;
  }
  if (!plan?.options.awaits) {
    misdeclared(`${label} has an async constraint: use loadAsync, tryLoadAsync or validationErrorsAsync`);
  }
  awaitVerdict(rule, constraint, subject, () => verdictOf(rule, constraint, subject));
}

function applySync(rule: Metadata, constraint: Constraint, subject: Subject): void {
  const verdict = verdictOf(rule, constraint, subject);
  if (!verdict) {
    const message = messageOf(rule, constraint, subject);
    fail(subject.run, constraint.name || 'custom', message, rule.context, subject.label);
  }
  if (!isThenable(verdict)) {
    return;
  }
  const started = Promise.resolve(verdict);
  // Nobody may come to wait for it, and an unhandled rejection ends the process.
  started.catch(() => {});
  if (subject.awaitsUnmarked && skipsAsync(subject)) {
    return;
  }
  if (!subject.awaitsUnmarked || !subject.plan?.options.awaits) {
    misdeclared(`A constraint on ${subject.label} returns a promise: mark it with async: true`);
  }
  awaitVerdict(rule, constraint, subject, () => started);
}

/** Runs the tests among a property's metadata, and reports each failure in their words. */
export function applyTests(rules: Metadata[], subject: Subject): void {
  for (const rule of rules.filter(isTest)) {
    // class-validator 0.15 lets a single decorator have a condition.
    if (rule.validateIf && !rule.validateIf(subject.object, subject.value)) {
      continue;
    }
    for (const constraint of constraintsOf(rule)) {
      const apply = constraint.async ? applyAsync : applySync;
      apply(rule, constraint, subject);
    }
  }
}
