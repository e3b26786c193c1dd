import { NATIVE } from '../api/property';
import {
  extendLabel,
  fail,
  type Fault,
  fieldDecorator,
  isDecoratorCall,
  isSpent,
  type Leaf,
  type LoadedKind,
  locate,
  messagesOfRule,
  misdeclared,
  nextSerial,
  type PropertyValidator,
  reportAnswer,
  type Rule,
  RULE,
  type RuleContext,
  type Run,
  type Schema,
  shouldBe,
  valueKindsOf,
  type Wording,
} from '../engine/layers';
import type { Dictionary } from '../support';
import type { FieldRule } from './field-rule';
import { refusedBy } from './wordings';

/** Shows a value in a message. Without one, messages never show the rejected value. */
export type ValuePrinter = (value: any) => string;

/** A user's check on a value of a known type: true, false, or the messages. */
export type Check<T> = (value: T) => boolean | string[];

/** Makes a rule into a decorator, which can also be called as any other validator. */
export function validatorOf(rule: Rule): FieldRule {
  const serial = nextSerial();
  const validator: any = (...parameters: Parameters<PropertyValidator>) =>
    isDecoratorCall(parameters)
      ? Reflect.apply(fieldDecorator({ rules: [validator], extras: NATIVE }, serial), undefined, parameters)
      : messagesOfRule(rule, ...parameters);
  return Object.assign(validator, { [RULE]: rule });
}

/** The end of a message, where a printer was passed. */
export const printed = (value: unknown, print?: ValuePrinter | null): string => (print ? `, got ${print(value)}` : '');

/** The printer to use in a message about this field. Nothing of a `writeOnly` one is shown. */
export const printerFor = ({ field }: RuleContext, print?: ValuePrinter | null): ValuePrinter | null | undefined =>
  field?.writeOnly ? undefined : print;

/** What a rule says about itself, and the `params` of its issues. */
export type Traits = Partial<Rule> & { params?: Dictionary };

/** A validator that is one test with one message. */
export function testRule(
  name: string,
  test: (value: any) => boolean,
  text: string | Wording | ((value: any) => string | Wording),
  { params, ...traits }: Traits = {},
): FieldRule {
  // Every issue of this rule is handed the same object.
  Object.freeze(params);
  const report = (value: unknown, run: Run): unknown =>
    fail(run, name, typeof text === 'function' ? text(value) : text, params);
  return validatorOf({
    name,
    test,
    report,
    apply: (value, { run }) => void (test(value) || report(value, run)),
    ...traits,
  });
}

/** A type as a rule asks for it. */
export interface AskedType {
  is(value: any): boolean;
  noun: string;
  /** The type that it gives a field. */
  schema: Schema;
  /** What its values are to JSON Schema. */
  kinds: LoadedKind[];
}

/** A leaf as a rule asks for it. */
export const askedLeaf = (leaf: Leaf, kinds: LoadedKind[]): AskedType => ({
  is: leaf.is,
  noun: leaf.noun,
  schema: leaf,
  kinds,
});

/** A validator that asks for a type, then hands the value to the user's check if there is one. */
export const typeRule = (
  name: string,
  type: AskedType,
  check?: Check<any> | null,
  text: string | Wording = refusedBy(name),
  traits?: Partial<Rule>,
): FieldRule =>
  validatorOf({
    name,
    test: check ? undefined : type.is,
    hasType: type.is,
    takes: valueKindsOf(type.schema),
    callsUser: check ? 'sync' : undefined,
    claim: { is: 'ofKind', kinds: type.kinds },
    implies: () => type.schema,
    apply(value, context) {
      if (!type.is(value)) {
        fail(context.run, name, shouldBe(type.noun));
      } else if (check) {
        reportAnswer(check(value), context, name, text);
      }
    },
    ...traits,
  });

/** Applies a rule to something inside the value. */
export function applyInside(rule: Rule, value: unknown, context: RuleContext, at: string | number): void {
  const { run } = context;
  const mark = run.count;
  if (isSpent(run) || rule.test?.(value)) {
    return;
  }
  rule.apply(value, {
    ...context,
    label: extendLabel(context.label, at, run),
    depth: context.depth + 1,
    standing: 'value',
  });
  locate(run, mark, at);
}

/** A rule that holds its place in a load, and finds its failures once that is awaited. */
export const asyncRule = (failuresOf: (value: any, context: RuleContext) => Promise<Partial<Fault>[]>): FieldRule =>
  validatorOf({
    name: 'async',
    callsUser: 'async',
    apply(value, context) {
      const { run, label, plan } = context;
      if (!plan) {
        misdeclared(`${label} has an async rule: use loadAsync, tryLoadAsync or validationErrorsAsync`);
      }
      const isAwaited = plan.options.awaits && !plan.options.async && !plan.output;
      if (value != null && isAwaited) {
        fail(run, 'custom', '', undefined, label, () => failuresOf(value, context));
      }
    },
  });
