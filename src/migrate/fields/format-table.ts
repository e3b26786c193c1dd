import { call, imported, literalOf, quoted, rule } from '../source/code';
import { format, type RuleEntry } from './rule-table';

/** The decorators that `modelith/formats` has a rule for: its name, and how many arguments both take. */
const OURS: Record<string, [string, number]> = {
  IsEmail: ['email', 1],
  IsUrl: ['url', 1],
  IsIP: ['ip', 1],
  IsFQDN: ['hostname', 1],
  IsMobilePhone: ['phone', 2],
  IsISO31661Alpha2: ['country', 0],
  IsISO4217CurrencyCode: ['currency', 0],
  IsLocale: ['locale', 0],
  IsTimeZone: ['timeZone', 0],
  IsIBAN: ['iban', 1],
  IsCreditCard: ['creditCard', 0],
  IsHexColor: ['hexColor', 0],
  IsMongoId: ['mongoId', 0],
  IsJWT: ['jwt', 0],
  IsBase64: ['base64', 1],
  IsJSON: ['json', 0],
  IsSemVer: ['semver', 0],
  IsStrongPassword: ['strongPassword', 1],
  IsISO8601: ['isoDateTime', 1],
  IsDateString: ['isoDateTime', 1],
  IsNumberString: ['numeric', 1],
  IsAlphanumeric: ['alphanumeric', 1],
};

/** The other tests of text: what a value should be or do, and how many arguments they take. */
const THEIRS: Record<string, [string, number]> = {
  Contains: ['hold the required text', 1],
  NotContains: ['not hold the forbidden text', 1],
  IsAlpha: ['have only letters', 1],
  IsAscii: ['be ASCII text', 0],
  IsBase32: ['be base32 text', 0],
  IsBase58: ['be base58 text', 0],
  IsBIC: ['be a BIC', 0],
  IsBooleanString: ['be a boolean written as text', 0],
  IsBtcAddress: ['be a Bitcoin address', 0],
  IsByteLength: ['have the right number of bytes', 2],
  IsCurrency: ['be an amount of money', 1],
  IsDataURI: ['be a data URI', 0],
  IsDecimal: ['be a decimal number', 1],
  IsEAN: ['be an EAN', 0],
  IsEthereumAddress: ['be an Ethereum address', 0],
  IsFirebasePushId: ['be a Firebase push id', 0],
  IsFullWidth: ['hold a full-width character', 0],
  IsHalfWidth: ['hold a half-width character', 0],
  IsHash: ['be a hash', 1],
  IsHexadecimal: ['be a hexadecimal number', 0],
  IsHSL: ['be an HSL color', 0],
  IsIdentityCard: ['be an identity card number', 1],
  IsISBN: ['be an ISBN', 1],
  IsISIN: ['be an ISIN', 0],
  IsISO31661Alpha3: ['be a three-letter country code', 0],
  IsISO31661Numeric: ['be a numeric country code', 0],
  IsISO6391: ['be a two-letter language code', 0],
  IsISRC: ['be an ISRC', 0],
  IsISSN: ['be an ISSN', 1],
  IsLatLong: ['be a latitude and a longitude', 0],
  IsLowercase: ['be in lower case', 0],
  IsMACAddress: ['be a MAC address', 1],
  IsMagnetURI: ['be a magnet URI', 0],
  IsMilitaryTime: ['be a time as HH:MM', 0],
  IsMimeType: ['be a MIME type', 0],
  IsMultibyte: ['hold a multibyte character', 0],
  IsOctal: ['be an octal number', 0],
  IsPassportNumber: ['be a passport number', 1],
  IsPhoneNumber: ['be a phone number', 1],
  IsPort: ['be a port number', 0],
  IsPostalCode: ['be a postal code', 1],
  IsRFC3339: ['be an RFC 3339 date', 0],
  IsRgbColor: ['be an RGB color', 1],
  IsSurrogatePair: ['hold a surrogate pair', 0],
  IsTaxId: ['be a tax id', 1],
  IsUppercase: ['be in upper case', 0],
  IsVariableWidth: ['hold full-width and half-width characters', 0],
};

/** How to convert a decorator that tests text, if it is one. */
export function formatEntry(decorator: string): RuleEntry | undefined {
  if (Object.hasOwn(OURS, decorator)) {
    const [name, arity] = OURS[decorator];
    const refusesEmpty = name !== 'base64' && name !== 'strongPassword';
    return { arity, kind: 'string', implies: true, refusesEmpty, rule: ({ texts }) => format(name, ...texts) };
  }
  if (!Object.hasOwn(THEIRS, decorator)) {
    return undefined;
  }
  const [words, arity] = THEIRS[decorator];
  // Each decorator has a function of its name, which the project has installed and which gives the same verdict.
  const test = decorator[0].toLowerCase() + decorator.slice(1);
  const options = literalOf({ message: quoted(`should ${words}`), schema: '{}' });
  return {
    arity,
    kind: 'string',
    implies: true,
    rule: ({ texts }) =>
      rule('format', quoted(test), `(text) => ${call(imported('class-validator', test), 'text', ...texts)}`, options),
  };
}
