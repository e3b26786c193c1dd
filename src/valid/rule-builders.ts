import { messagesOf } from '../errors/model-error';
import { extendLabel, issuesOf } from '../errors/render';
import { fail, locate, type Run, startRun } from '../errors/run';
import type { PropertyValidator } from '../metadata/records';
import { reportAnswer, RULE } from '../schema/rule';
import type { Rule, Schema, Site } from '../schema/schema';

/** Shows a value in a message. Without one, messages never show the rejected value. */
export type ValuePrinter = (value: any) => string;

/** A user's check on a value of a known type: true, false, or the messages. */
export type Check<T> = (value: T) => boolean | string[];

/** Makes a rule into a validator, which can also be called as any other. */
export function validatorOf(rule: Rule): PropertyValidator {
  const validator: PropertyValidator = (name, label, value, scope) => {
    const run = startRun({ context: scope?.context });
    rule.apply(value, { run, depth: 0, name, label, model: scope?.model, gate: 0 });
    locate(run, 0, { key: String(name), label, index: 0 });
    return messagesOf(issuesOf(run));
  };
  return Object.assign(validator, { [RULE]: rule });
}

/** The end of a message, where a printer was passed. */
export const printed = (value: unknown, print?: ValuePrinter | null): string => (print ? `, got ${print(value)}` : '');

/** A validator that is one test with one message. */
export function testRule(
  name: string,
  test: (value: any) => boolean,
  text: string | ((value: any) => string),
  traits?: Partial<Rule>,
): PropertyValidator {
  // Every issue of this rule is handed the same object.
  const params = Object.freeze(traits?.params);
  const report = (value: unknown, run: Run): unknown =>
    fail(run, name, typeof text === 'string' ? text : text(value), params);
  return validatorOf({
    name,
    test,
    report,
    apply: (value, { run }) => void (test(value) || report(value, run)),
    ...traits,
  });
}

/** A validator that asks for a type, then hands the value to the user's check if there is one. */
export const typeRule = (
  name: string,
  type: { is(value: any): boolean; noun: string },
  implied: Schema,
  check?: Check<any> | null,
  text?: string,
  traits?: Partial<Rule>,
): PropertyValidator =>
  validatorOf({
    name,
    test: check ? undefined : type.is,
    fits: type.is,
    implies: () => implied,
    apply(value, site) {
      if (!type.is(value)) {
        fail(site.run, name, `should be ${type.noun}`);
      } else if (check) {
        reportAnswer(check(value), site, name, text);
      }
    },
    ...traits,
  });

/** Applies a rule to something inside the value. */
export function applyInside(rule: Rule, value: unknown, site: Site, at: string | number): void {
  const { run } = site;
  const mark = run.count;
  if (mark > run.budget || rule.test?.(value)) {
    return;
  }
  rule.apply(value, { ...site, label: extendLabel(site.label, at, run), depth: site.depth + 1, gate: 0 });
  locate(run, mark, at);
}
