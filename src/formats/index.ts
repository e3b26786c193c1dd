export { latitude, longitude } from './coordinates';
export {
  country,
  type CountryOptions,
  currency,
  isoDateTime,
  type IsoDateTimeOptions,
  locale,
  phone,
  type PhoneOptions,
  timeZone,
} from './places';
export {
  base64,
  type Base64Options,
  hexColor,
  type HexColorOptions,
  json,
  type JsonOptions,
  jwt,
  mongoId,
  semver,
} from './encodings';
export { email, type EmailOptions, hostname, type HostnameOptions, ip, url, type UrlOptions } from './internet';
export { creditCard, type CreditCardOptions, iban, type IbanOptions } from './payments';
export {
  alphanumeric,
  type AlphanumericOptions,
  numeric,
  type NumericOptions,
  slug,
  strongPassword,
  type StrongPasswordOptions,
  textLength,
} from './words';
