import {
  assertKnownOptions,
  contextOf,
  factory,
  fail,
  failRequired,
  type Fault,
  misdeclared,
  type RuleContext,
  type Wording,
} from '../engine/layers';
import { isString, isThenable } from '../support';
import type { FieldRule } from './field-rule';
import { asyncRule, validatorOf } from './rule-builders';

/** What a rule of your own is told beside the value. */
export interface CheckScope<Model = any, Context = any> {
  /** The object that holds the field. Its other fields have been stored, unless they were wrong. */
  model: Model;
  /** The call's `context` option. */
  context: Context;
  /** What messages call the field. */
  label: string;
}

/** The options of `valid.check` and `valid.checkAsync`. */
export interface CheckOptions {
  /** The code of its issues, and the key under which `translate` is asked for the message. Default `'custom'`. */
  code?: string;
  /** The words after the label. Default: "is not valid". */
  message?: string;
  /** The `params` of its issues. */
  params?: Record<string, unknown>;
}

type Failure = Pick<Fault, 'code' | 'text' | 'params'> & { wording: Wording };

function failureOf(call: string, test: unknown, options: CheckOptions | undefined): Failure {
  assertKnownOptions(call, options, ['code', 'message', 'params']);
  const { code = 'custom', message, params } = options ?? {};
  if (typeof test !== 'function' || !isString(code) || !isString(message ?? '')) {
    misdeclared(`${call} takes a function of the value, and then { code, message, params }`);
  }
  const ownKeys = options?.code === undefined ? [] : [code, `modelith.${code}`];
  const text = message ?? 'is not valid';
  // A message of the user's is not replaced by the translation of "is not valid".
  const keys = message ? ownKeys : [...ownKeys, 'modelith.custom'];
  const isPlain = code === 'custom' && !message;
  const wording = { text, keys, isComplete: true, values: isPlain ? undefined : { ownCode: code } };
  return { code, text, wording, params: params && Object.freeze({ ...params }) };
}

const scopeOf = ({ model, run, label }: RuleContext): CheckScope => ({ model, context: contextOf(run), label });

/** A message or a promise is truthy, and so would pass every value. */
function hasPassed(answer: unknown, { field, label }: RuleContext): boolean {
  if (answer && answer !== true) {
    const fix = isThenable(answer) ? 'use valid.checkAsync for a promise' : 'return true or false';
    misdeclared(`${field?.title ?? label} has a check that returns no boolean: ${fix}`);
  }
  return answer === true;
}

/**
 * A rule of your own. It runs on a value that has the field's type, and never on null or a missing one.
 * @example
 * `@asString() @valid.check((sku: string) => SKUS.has(sku), { message: 'should be in the catalog' }) sku!: string;`
 */
export const check = factory(
  'valid.check',
  <T = any>(test: (value: T, scope: CheckScope) => boolean, options?: CheckOptions): FieldRule<T> => {
    const { code, wording, params } = failureOf('valid.check', test, options);
    return validatorOf({
      name: code,
      callsUser: 'sync',
      apply(value, context) {
        if (value == null) {
          failRequired(context.run);
        } else if (!hasPassed(test(value, scopeOf(context)), context)) {
          fail(context.run, code, wording, params);
        }
      },
    });
  },
);

/**
 * Like `valid.check`, for a promise. The async calls run it on values that passed every other check.
 * @example
 * `@asString() @valid.checkAsync((name: string, { context }) => context.isFree(name)) name!: string;`
 */
export const checkAsync = factory(
  'valid.checkAsync',
  <T = any>(
    test: (value: T, scope: CheckScope) => PromiseLike<boolean> | boolean,
    options?: CheckOptions,
  ): FieldRule<T> => {
    const failure = failureOf('valid.checkAsync', test, options);
    return asyncRule(async (value, context) =>
      hasPassed(await test(value, scopeOf(context)), context) ? [] : [{ ...failure, writtenFor: undefined }],
    );
  },
);
