import isAlphanumeric from 'validator/lib/isAlphanumeric.js';
import isLength from 'validator/lib/isLength.js';
import isNumeric from 'validator/lib/isNumeric.js';
import isSlug from 'validator/lib/isSlug.js';
import isStrongPassword from 'validator/lib/isStrongPassword.js';
import { counted, factory, misdeclared, worded, type Wording } from '../engine/layers';
import { isRegExp, isString } from '../support';
import type { FieldRule } from '../valid/field-rule';
import { lengthWording } from '../valid/wordings';
import { checkArgument, COUNT, FLAG, optionsOf, textKnownTo } from './options';
import { packageRule, plainFormat, unwrap } from './package-rule';

/** The options of `numeric`. */
export interface NumericOptions {
  /** Takes digits only: no sign and no decimal mark. */
  no_symbols?: boolean;
  /** The locale whose decimal mark to take, such as `'de-DE'`. */
  locale?: string;
}

/** The options of `alphanumeric`. */
export interface AlphanumericOptions {
  /** Characters to allow too, or a pattern for them. */
  ignore?: string | RegExp;
}

/** The least that a password must have. Default: 8 characters, and one of each kind. */
export interface StrongPasswordOptions {
  minLength?: number;
  minLowercase?: number;
  minUppercase?: number;
  minNumbers?: number;
  minSymbols?: number;
}

// The package's declarations list fewer locales than its code has.
type NumericTest = (text: string, options: NumericOptions) => boolean;
type AlphanumericTest = (text: string, locale?: string, options?: AlphanumericOptions) => boolean;

/** Lower-case letters and digits, with single hyphens or underscores between them. */
export const slug = plainFormat('slug', (): FieldRule<string> => {
  return packageRule('slug', {
    message: 'should be a slug',
    schema: { pattern: '^[a-z0-9]+(?:[_-][a-z0-9]+)*$' },
    test: unwrap(isSlug),
  });
});

/** Digits, with a sign and a decimal mark if it has them. The value stays text. */
export const numeric = factory('formats.numeric', (options?: NumericOptions): FieldRule<string> => {
  const isNumber = unwrap(isNumeric) as NumericTest;
  // For a locale that it does not know, the package takes the letters of "undefined" as decimal marks.
  const isKnown = (locale: unknown): boolean =>
    isString(locale) && ['0.5', '0,5', '0٫5'].some((half) => isNumber(half, { locale }));
  const settings = optionsOf('numeric', options, {
    no_symbols: FLAG,
    locale: { noun: 'one that the validator package knows, such as "de-DE"', is: isKnown },
  });
  return packageRule('numeric', {
    message: settings.no_symbols
      ? worded('numeric.digits', 'should have only digits')
      : 'should be a number written as text',
    test: (text) => isNumber(text, settings),
  });
});

/** Only the letters and digits of a locale. Default: `'en-US'`. */
export const alphanumeric = factory(
  'formats.alphanumeric',
  (locale?: string, options?: AlphanumericOptions): FieldRule<string> => {
    const isWord = unwrap(isAlphanumeric) as AlphanumericTest;
    const known = textKnownTo('one that the validator package knows, such as "de-DE"', (text) => isWord('', text));
    checkArgument('alphanumeric', 'locale', locale, known);
    const settings = optionsOf('alphanumeric', options, {
      ignore: { noun: 'text or a regular expression', is: (value) => isString(value) || isRegExp(value) },
    });
    return packageRule('alphanumeric', {
      message: 'should have only letters and digits',
      test: (text) => isWord(text, locale ?? undefined, settings),
    });
  },
);

/** Text of this length. Unlike `valid.length`, it does not count the variation selector that many emoji end in. */
export const textLength = factory('formats.textLength', (min: number, max = Infinity): FieldRule<string> => {
  const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;
  if (!isCount(min) || !(isCount(max) || max === Infinity) || max < min) {
    misdeclared('formats.textLength takes a least and a greatest length, as whole numbers from 0 up');
  }
  return packageRule('textLength', {
    message: lengthWording('character', min, max),
    schema: max === Infinity ? { minLength: min } : { minLength: min, maxLength: max },
    test: (text) => unwrap(isLength)(text, { min, max }),
  });
});

function passwordWording(options: StrongPasswordOptions): Wording {
  const { minLength = 8, minLowercase = 1, minUppercase = 1, minNumbers = 1, minSymbols = 1 } = options;
  const wanted = [
    { count: minLength, unit: 'characters', noun: 'character' },
    { count: minLowercase, unit: 'lowercase', noun: 'lower-case letter' },
    { count: minUppercase, unit: 'uppercase', noun: 'upper-case letter' },
    { count: minNumbers, unit: 'digits', noun: 'digit' },
    { count: minSymbols, unit: 'symbols', noun: 'symbol' },
  ].filter(({ count }) => count > 0);
  const listed = wanted.map(({ count, noun }) => counted(count, noun)).join(', ');
  const demands = wanted.map(({ count, unit }) => ({ count, unit }));
  return { text: `should have at least ${listed.replace(/, (?!.*,)/, ' and ')}`, keys: [], values: { demands } };
}

/** A password that is long and mixed enough. */
export const strongPassword = factory(
  'formats.strongPassword',
  (options?: StrongPasswordOptions): FieldRule<string> => {
    const settings = optionsOf('strongPassword', options, {
      minLength: COUNT,
      minLowercase: COUNT,
      minUppercase: COUNT,
      minNumbers: COUNT,
      minSymbols: COUNT,
    });
    return packageRule('strongPassword', {
      message: passwordWording(settings),
      schema: { format: 'password' },
      test: (text) => unwrap(isStrongPassword)(text, settings),
    });
  },
);
