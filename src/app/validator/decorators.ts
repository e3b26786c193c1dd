import { modelOptions } from '../../api/class-decorators';
import {
  fail,
  fieldDecorator,
  misdeclared,
  type PropertyValidator,
  type Rule,
  type RuleContext,
  type Wording,
} from '../../engine/layers';
import { isObject, isRegExp } from '../../support';
import { type Traits, validatorOf } from '../../valid/rule-builders';
import { matchWording, statelessPattern } from '../../valid/strings';

/** With `skipMissingProperties`, `validated` has only the keys that this class declares. */
export function Options(options: { skipMissingProperties?: boolean } = {}): ClassDecorator {
  if (!isObject(options)) {
    misdeclared('Write @Options({ skipMissingProperties: true }), with parentheses');
  }
  const { skipMissingProperties } = options;
  return modelOptions(skipMissingProperties === undefined ? {} : { unknown: skipMissingProperties ? 'strip' : 'keep' });
}

/** Declares a field that may be missing or null. `alias` is its key in `validated`. */
export function Property(alias?: string): PropertyDecorator {
  if (alias !== undefined && typeof alias !== 'string') {
    misdeclared("Write @Property() or @Property('alias')");
  }
  return fieldDecorator({ optional: true, nullable: true, extras: alias === undefined ? {} : { alias } });
}

/** The value is neither missing nor null. */
export function IsDefined(message?: string): PropertyDecorator {
  const rule = checkOf({ name: 'defined', claim: { is: 'present' } }, (value) => value != null, message, 'is required');
  // The engine would report a required field in its own words, so here presence is left to the rule.
  return fieldDecorator({ optional: true, nullable: true, rules: [rule] });
}

/** The check returns something truthy. It also runs on a missing value, and fails if it throws. */
export function Validator(check: (value: any, model: any) => unknown, message?: string): PropertyDecorator {
  if (typeof check !== 'function') {
    misdeclared("@Validator takes a function: @Validator((value) => true, 'message')");
  }
  const passes = (value: unknown, { model, field }: RuleContext): unknown => {
    let answer: any;
    try {
      answer = check(value, model);
    } catch {
      return false;
    }
    // A promise is truthy, so it would pass every value.
    if (typeof answer?.then === 'function') {
      misdeclared(`${field?.title} has a @Validator that returns a promise: use @property({ valid: valid.async() })`);
    }
    return answer;
  };
  return fieldDecorator({ rules: [checkOf({ name: 'custom', callsUser: 'sync' }, passes, message, 'is not valid')] });
}

/** The value is text, or a number, that matches the pattern. A missing value does not. */
export function Regexp(pattern: RegExp, message?: string): PropertyDecorator {
  if (!isRegExp(pattern)) {
    misdeclared("@Regexp takes a regular expression: @Regexp(/^\\d+$/, 'message')");
  }
  const stateless = statelessPattern(pattern);
  const matches = (value: unknown): boolean =>
    ['string', 'number', 'bigint'].includes(typeof value) && stateless.test(String(value));
  const claim = { is: 'pattern', pattern: stateless, takesNumbers: true } as const;
  const rule = checkOf(
    { name: 'stringRegMatch', params: { pattern: pattern.source }, claim },
    matches,
    message,
    matchWording(stateless),
  );
  return fieldDecorator({ rules: [rule] });
}

function checkOf(
  traits: Traits & Pick<Rule, 'name'>,
  passes: (value: unknown, context: RuleContext) => unknown,
  message: string | undefined,
  defaultText: string | Wording,
): PropertyValidator {
  if (message !== undefined && typeof message !== 'string') {
    misdeclared("A check's message should be text, and its decorator needs (): @IsDefined('message') or @IsDefined()");
  }
  return validatorOf({
    ...traits,
    reach: 'missing',
    apply(value, context) {
      if (passes(value, context)) {
        return;
      }
      fail(
        context.run,
        traits.name,
        message ?? defaultText,
        traits.params,
        message === undefined ? undefined : context.label,
      );
    },
  });
}
