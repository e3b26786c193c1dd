import isCreditCard from 'validator/lib/isCreditCard.js';
import isIBAN, { locales } from 'validator/lib/isIBAN.js';
import { factory } from '../engine/layers';
import type { FieldRule } from '../valid/field-rule';
import { isListOf, type Kind, optionsOf, textKnownTo } from './options';
import { packageRule, unwrap } from './package-rule';

/** The options of `iban`. */
export interface IbanOptions {
  /** The only countries to take, as upper-case codes. */
  whitelist?: string[];
  /** The countries to refuse. */
  blacklist?: string[];
}

/** The options of `creditCard`. */
export interface CreditCardOptions {
  provider?: 'amex' | 'dinersclub' | 'discover' | 'jcb' | 'mastercard' | 'unionpay' | 'visa';
}

// Each leaves room for a space or a hyphen after every character.
const LONGEST_IBAN = 68;
const LONGEST_CARD_NUMBER = 38;

/** An international bank account number with the right check digits. Spaces and hyphens do not count. */
export const iban = factory('formats.iban', (options?: IbanOptions): FieldRule<string> => {
  const countries: readonly unknown[] = locales;
  // One unknown code in a whitelist would make the package refuse every number, and "de" in a blacklist none.
  const whitelist: Kind = {
    noun: 'a list of the upper-case codes of countries that have IBANs',
    is: (value) => isListOf(value, (code) => countries.includes(code)),
  };
  const blacklist: Kind = {
    noun: 'a list of upper-case country codes',
    is: (value) => isListOf(value, (code) => typeof code === 'string' && /^[A-Z]{2}$/.test(code)),
  };
  const settings = optionsOf('iban', options, { whitelist, blacklist });
  return packageRule('iban', {
    message: 'should be an IBAN',
    longest: LONGEST_IBAN,
    test: (text) => (unwrap(isIBAN) as (text: string, options: IbanOptions) => boolean)(text, settings),
  });
});

/** A payment card's number with the right check digit. Spaces and hyphens do not count. */
export const creditCard = factory('formats.creditCard', (options?: CreditCardOptions): FieldRule<string> => {
  const isCard = unwrap(isCreditCard);
  const settings = optionsOf('creditCard', options, {
    provider: textKnownTo('one of amex, dinersclub, discover, jcb, mastercard, unionpay, visa', (provider) =>
      isCard('', { provider } as CreditCardOptions),
    ),
  });
  return packageRule('creditCard', {
    message: 'should be a card number',
    longest: LONGEST_CARD_NUMBER,
    test: (text) => isCard(text, settings),
  });
});
