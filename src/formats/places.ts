import isISO31661Alpha2 from 'validator/lib/isISO31661Alpha2.js';
import isISO4217 from 'validator/lib/isISO4217.js';
import isISO8601 from 'validator/lib/isISO8601.js';
import isLocale from 'validator/lib/isLocale.js';
import isMobilePhone from 'validator/lib/isMobilePhone.js';
import { factory, worded } from '../engine/layers';
import { isString } from '../support';
import type { FieldRule } from '../valid/field-rule';
import { checkArgument, FLAG, isListOf, optionsOf, textKnownTo } from './options';
import { packageRule, plainFormat, unwrap } from './package-rule';

/** The options of `phone`. */
export interface PhoneOptions {
  /** The number must start with `+` and its country's code. */
  strictMode?: boolean;
}

/** The options of `country`. */
export interface CountryOptions {
  /** Codes to take beside the standard's, such as `'XK'`. */
  userAssignedCodes?: string[];
}

/** The options of `isoDateTime`. */
export interface IsoDateTimeOptions {
  /** The day must exist. */
  strict?: boolean;
  /** Only `T` may stand between the date and the time. */
  strictSeparator?: boolean;
}

// The package's declarations list fewer locales and options than its code has.
type PhoneTest = (text: string, locale?: string | string[], options?: PhoneOptions) => boolean;
type CountryTest = (text: string, options: CountryOptions) => boolean;

const LONGEST_PHONE = 40;
const LONGEST_LOCALE = 255;
const LONGEST_TIME_ZONE = 64;
const LONGEST_DATE_TIME = 64;

/** A mobile phone number of these locales, such as `'en-GB'`, or of any. */
export const phone = factory(
  'formats.phone',
  (locales?: string | readonly string[], options?: PhoneOptions): FieldRule<string> => {
    const isPhone = unwrap(isMobilePhone) as PhoneTest;
    const known = textKnownTo('a locale', (text) => isPhone('', text));
    // In a list, the package skips 'any' and blank text, and then takes no number for them.
    const isListable = (item: unknown): boolean => known.is(item) && item !== 'any' && item !== '';
    checkArgument('phone', 'locale', locales, {
      noun: 'one that the validator package knows, such as "en-GB", a list of these, or "any"',
      is: (value) => known.is(value) || (isListOf(value, isListable) && (value as unknown[]).length > 0),
    });
    const wanted = isString(locales) ? locales : locales?.slice();
    const settings = optionsOf('phone', options, { strictMode: FLAG });
    return packageRule('phone', {
      message: settings.strictMode
        ? worded('phone.international', 'should be a phone number that starts with +')
        : 'should be a phone number',
      longest: LONGEST_PHONE,
      test: (text) => isPhone(text, wanted, settings),
    });
  },
);

/** A country's two-letter code in ISO 3166-1, in any letter case. */
export const country = factory('formats.country', (options?: CountryOptions): FieldRule<string> => {
  const code = /^[A-Za-z]{2}$/;
  const isCode = (value: unknown): boolean => isString(value) && code.test(value);
  const settings = optionsOf('country', options, {
    userAssignedCodes: { noun: 'a list of two-letter codes', is: (value) => isListOf(value, isCode) },
  });
  return packageRule('country', {
    message: 'should be a two-letter country code',
    schema: { pattern: code.source },
    // The package compares in upper case, where "ß" is South Sudan's "SS".
    test: (text) => code.test(text) && (unwrap(isISO31661Alpha2) as CountryTest)(text, settings),
  });
});

/** A currency's three-letter code in ISO 4217, in any letter case. */
export const currency = plainFormat('currency', (): FieldRule<string> => {
  const code = /^[A-Za-z]{3}$/;
  return packageRule('currency', {
    message: 'should be a three-letter currency code',
    schema: { pattern: code.source },
    test: (text) => code.test(text) && unwrap(isISO4217)(text),
  });
});

/** A well-formed language tag, such as `pt-BR` or `pt_BR`. */
export const locale = plainFormat('locale', (): FieldRule<string> => {
  return packageRule('locale', {
    message: 'should be a language tag',
    longest: LONGEST_LOCALE,
    test: unwrap(isLocale),
  });
});

// Asking Intl takes tens of microseconds, which a long list would multiply. Only real zones are kept, and they are few.
const knownZones = /* @__PURE__ */ new Set<string>();

function isTimeZone(text: string): boolean {
  // Zones ignore the case of ASCII letters only, and toLowerCase would also turn the kelvin sign into a "k".
  const key = text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
  if (!knownZones.has(key)) {
    // It throws for a zone that it does not know, which the rule takes as a no. Bundlers drop a call whose result is unused.
    if (!new Intl.DateTimeFormat('en', { timeZone: text }).resolvedOptions().timeZone) {
      return false;
    }
    knownZones.add(key);
  }
  return true;
}

/** A time zone that this runtime's `Intl` knows, such as `Europe/Paris`. */
export const timeZone = plainFormat('timeZone', (): FieldRule<string> => {
  return packageRule('timeZone', { message: 'should be a time zone', longest: LONGEST_TIME_ZONE, test: isTimeZone });
});

/** A date in ISO 8601, with or without a time. The value stays text. */
export const isoDateTime = factory('formats.isoDateTime', (options?: IsoDateTimeOptions): FieldRule<string> => {
  const settings = optionsOf('isoDateTime', options, { strict: FLAG, strictSeparator: FLAG });
  return packageRule('isoDateTime', {
    message: 'should be an ISO 8601 date',
    schema: { format: 'date-time' },
    longest: LONGEST_DATE_TIME,
    test: (text) => unwrap(isISO8601)(text, settings),
  });
});
