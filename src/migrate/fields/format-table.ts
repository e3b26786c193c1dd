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

/** How to convert a decorator that tests a format of ours, if it is one. */
export function formatEntry(decorator: string): RuleEntry | undefined {
  if (!Object.hasOwn(OURS, decorator)) {
    return undefined;
  }
  const [name, arity] = OURS[decorator];
  const refusesEmpty = name !== 'base64' && name !== 'strongPassword';
  return { arity, kind: 'string', implies: true, refusesEmpty, rule: ({ texts }) => format(name, ...texts) };
}
