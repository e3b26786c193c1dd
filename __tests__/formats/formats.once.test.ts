import * as classValidator from 'class-validator';
import * as m from 'modelith';
import fc from 'fast-check';
import * as formats from 'modelith/formats';
import { expectField, fieldSchema } from '../support/json-schema';
import { boxOf, errorsOf, faultsOf } from '../support/models';
import { seeded } from '../support/random/choices';
import { mistakeOf } from '../support/thrown';

type Name = keyof typeof formats;

const ruleOf = (name: Name, parameters: unknown[] = []): m.PropertyValidator => (formats[name] as any)(...parameters);
const passes = (rule: m.PropertyValidator, value: unknown) => rule('value', 'Value', value).length === 0;

/** One of the texts, with at most one letter changed, dropped or added. */
function nearMissOf(...texts: string[]) {
  const added = fc.string({ unit: fc.constantFrom(...'aZ09 .-+@:/'), maxLength: 1 });
  return fc.tuple(fc.constantFrom(...texts), fc.nat(), fc.nat(1), added).map(([text, place, dropped, letter]) => {
    const letters = [...text];
    letters.splice(place % letters.length, dropped, letter);
    return letters.join('');
  });
}

/** A format, its arguments, class-validator's test, a value that passes, and one that does not. */
const CASES: [Name, unknown[], keyof typeof classValidator | null, string, string][] = [
  ['email', [], 'isEmail', 'ada@example.com', 'ada@example'],
  ['email', [{ require_tld: false }], 'isEmail', 'ada@example', 'ada'],
  ['email', [{ require_display_name: true }], 'isEmail', 'Ada <ada@example.com>', 'ada@example.com'],
  ['email', [{ host_blacklist: ['spam.test'], blacklisted_chars: '+' }], 'isEmail', 'a@ham.test', 'a@spam.test'],
  ['email', [{ ignore_max_length: true }], 'isEmail', `${'a'.repeat(2000)}@example.com`, 'a'],
  ['url', [], 'isURL', 'https://example.com/a?b#c', 'http://localhost'],
  ['url', [{ protocols: ['https'], require_protocol: true }], 'isURL', 'https://example.com', 'example.com'],
  ['url', [{ allow_protocol_relative_urls: true }], 'isURL', '//example.com', '/a'],
  ['url', [{ max_allowed_length: 3000 }], 'isURL', `https://a.test/${'a'.repeat(2500)}`, `a.test/${'a'.repeat(3000)}`],
  ['url', [{ validate_length: false }], 'isURL', `https://a.test/${'a'.repeat(5000)}`, 'a'],
  ['ip', [], 'isIP', '2001:db8::1', '192.0.2.256'],
  ['ip', [4], 'isIP', '192.0.2.1', '2001:db8::1'],
  ['ip', ['6'], 'isIP', '::ffff:192.0.2.1', '192.0.2.1'],
  ['hostname', [], 'isFQDN', 'www.example.com', 'localhost'],
  ['hostname', [{ allow_wildcard: true, ignore_max_length: true }], 'isFQDN', '*.example.com', 'a.*.com'],
  ['phone', [], 'isMobilePhone', '+447911123456', 'call me'],
  ['phone', ['en-GB', { strictMode: true }], 'isMobilePhone', '+447911123456', '07911123456'],
  ['phone', [['en-GB', 'fr-FR']], 'isMobilePhone', '0612345678', '+12025550123'],
  ['slug', [], null, 'my-first_post', 'my--post'],
  ['country', [], 'isISO31661Alpha2', 'gb', 'XK'],
  ['country', [{ userAssignedCodes: ['XK'] }], null, 'XK', 'ß'],
  ['currency', [], 'isISO4217CurrencyCode', 'EUR', 'EUX'],
  ['locale', [], 'isLocale', 'zh-Hant-TW', 'e'],
  ['timeZone', [], 'isTimeZone', 'Asia/Tokyo', 'Asia/To\u212Ayo'],
  ['iban', [], 'isIBAN', 'GB82 WEST 1234 5698 7654 32', 'GB83WEST12345698765432'],
  ['iban', [{ whitelist: ['DE'], blacklist: ['US'] }], 'isIBAN', 'DE89370400440532013000', 'GB82WEST12345698765432'],
  ['creditCard', [], 'isCreditCard', '4111 1111 1111 1111', '4111111111111112'],
  ['creditCard', [{ provider: 'amex' }], null, '378282246310005', '4111111111111111'],
  ['hexColor', [], 'isHexColor', '#0af', '#0af0a'],
  ['hexColor', [{ require_hashtag: true }], null, '#00AAFF80', '00aaff'],
  ['mongoId', [], 'isMongoId', '65f1c0de65f1c0de65f1c0de', '65f1c0de'],
  ['jwt', [], 'isJWT', 'eyJhIjoxfQ.eyJiIjoyfQ.c2ln', 'a.b'],
  ['base64', [], 'isBase64', 'aGk/Pw==', 'aGk'],
  ['base64', [{ urlSafe: true }], 'isBase64', 'aGk_Pw', 'aGk/Pw=='],
  ['json', [], 'isJSON', '{"a":[1]}', '1'],
  ['json', [{ allow_any_value: true }], null, '1', '{'],
  ['semver', [], 'isSemVer', '1.4.0-beta.2+7', '1.4'],
  ['strongPassword', [], 'isStrongPassword', 'Tr0ub4dor&3', 'troubadour'],
  ['strongPassword', [{ minLength: 4, minSymbols: 0 }], 'isStrongPassword', 'Ab1c', 'abcd'],
  ['isoDateTime', [], 'isISO8601', '2026-03-01T08:30:00Z', '01/03/2026'],
  ['isoDateTime', [{ strict: true }], 'isISO8601', '2024-02-29T08:30:00Z', '2026-02-29T08:30:00Z'],
  ['numeric', [], 'isNumberString', '-12.5', '1e3'],
  ['numeric', [{ no_symbols: true }], 'isNumberString', '007', '-7'],
  ['numeric', [{ locale: 'de-DE' }], 'isNumberString', '1,5', '1.5'],
  ['alphanumeric', [], 'isAlphanumeric', 'abc123', 'größe'],
  ['alphanumeric', ['de-DE'], 'isAlphanumeric', 'größe', 'a b'],
  ['alphanumeric', [undefined, { ignore: /[ -]/g }], null, 'a b-c', 'a_b'],
  ['textLength', [2, 3], 'length', 'a❤️', '❤️'],
  ['latitude', [], 'isLatitude', '-89.5', '90.1'],
  ['longitude', [], 'isLongitude', '179.5', '-181'],
];

test('every format has a case', () => {
  expect([...new Set(CASES.map(([name]) => name))].sort()).toEqual(Object.keys(formats).sort());
});

describe.each(CASES)('%s with %j', (name, parameters, original, good, bad) => {
  const field = { type: String, valid: ruleOf(name, parameters) };

  test('has its name as its code, and a plain message', () => {
    expect(faultsOf(boxOf(field), { value: good })).toEqual([]);
    expect(faultsOf(boxOf(field), { value: bad })).toEqual([`value:${name}`]);
    expect(errorsOf(boxOf(field), { value: bad })[0]).toMatch(/^value should (be|have) \w/);
  });

  test('has a schema that strict Ajv compiles, and that takes the good value', () => {
    if (parameters.length === 0 || name !== 'email') {
      expectField(field, [good], [[good]]);
    }
    expect(fieldSchema(field, { target: 'openapi-3.0' }).type).toBe('string');
  });

  test('refuses other types and broken text, and does not throw', () => {
    for (const value of [true, {}, [good], '\ud800', '\ud800@example.\udc00']) {
      expect(passes(field.valid, value)).toBe(false);
    }
  });

  if (original) {
    test("gives class-validator's verdict on near misses", () => {
      const theirs = (text: string) => (classValidator[original] as any)(text, ...structuredClone(parameters));
      const agrees = fc.property(nearMissOf(good, bad), (nearMiss) => {
        // class-validator reads a longitude as the second half of a pair, and so takes a space before it.
        const text = name === 'longitude' ? nearMiss.trimStart() : nearMiss;
        expect([text, passes(field.valid, text)]).toEqual([text, theirs(text)]);
      });
      fc.assert(agrees, seeded(60));
    });
  }
});

test('a format is a decorator, and makes its field a string', () => {
  class Contact {
    @formats.phone('en-GB') phone: unknown;
    @m.optional() @formats.country() country: unknown;
  }
  expect(errorsOf(Contact, { phone: 7911123456, country: 'UK' })).toEqual([
    'phone should be a string',
    'country should be a two-letter country code',
  ]);
});

test.each(Object.keys(formats) as Name[])('@formats.%s without its brackets says so', (name) => {
  class Sample {}
  expect(mistakeOf(() => ruleOf(name, [Sample.prototype, 'value', undefined]))).toContain(`${name}(`);
});

test('latitude and longitude take numbers too, and tell JSON Schema their range', () => {
  expectField({ type: Number, valid: formats.latitude() }, [-90, 1e-7, 90], [90.01, -91]);
  expectField({ type: Number, valid: formats.longitude() }, [-180, 180], [180.01]);
  expect([passes(formats.latitude(), NaN), passes(formats.latitude(), '1,2')]).toEqual([false, false]);
});

test.each<[Name, unknown[], string]>([
  ['email', [], 'email'],
  ['url', [], 'uri'],
  ['ip', [4], 'ipv4'],
  ['ip', [6], 'ipv6'],
  ['hostname', [], 'hostname'],
  ['isoDateTime', [], 'date-time'],
  ['base64', [], 'byte'],
])('%s with %j has the JSON Schema format %s', (name, parameters, format) => {
  expect(fieldSchema({ valid: ruleOf(name, parameters) })).toEqual({ type: 'string', format });
});

test.each<[Name, unknown[], string]>([
  ['strongPassword', [], 'at least 8 characters, 1 lower-case letter, 1 upper-case letter, 1 digit and 1 symbol'],
  [
    'strongPassword',
    [{ minLength: 12, minLowercase: 0, minUppercase: 0, minNumbers: 2, minSymbols: 0 }],
    'at least 12 characters and 2 digits',
  ],
  ['textLength', [8], 'at least 8 characters'],
  ['textLength', [0, 1], 'at most 1 character'],
  ['textLength', [4, 4], '4 characters'],
  ['textLength', [4, 9], '4 to 9 characters'],
])('%s with %j says what it wants', (name, parameters, words) => {
  expect(ruleOf(name, parameters)('value', 'Value', 'ab')).toEqual([`Value should have ${words}`]);
});

test.each<[Name, unknown[], string]>([
  ['email', [{ requireTld: false }], 'requireTld'],
  ['email', [{ require_tld: 'no' }], 'require_tld'],
  ['email', [{ blacklisted_chars: 'z-a' }], 'blacklisted_chars'],
  ['email', ['strict'], 'options'],
  ['url', [{ protocols: 'https' }], 'protocols'],
  ['url', [{ host_whitelist: [1] }], 'host_whitelist'],
  ['url', [{ max_allowed_length: NaN }], 'max_allowed_length'],
  ['ip', [5], 'version'],
  ['phone', ['GB'], 'locale'],
  ['phone', ['constructor'], 'locale'],
  ['phone', [['en-GB', 'xx-XX']], 'locale'],
  ['phone', [['any']], 'locale'],
  ['phone', [[]], 'locale'],
  ['country', [{ userAssignedCodes: ['XKX'] }], 'userAssignedCodes'],
  ['iban', [{ whitelist: ['US'] }], 'whitelist'],
  ['iban', [{ blacklist: ['de'] }], 'blacklist'],
  ['creditCard', [{ provider: 'acme' }], 'provider'],
  ['strongPassword', [{ returnScore: true }], 'returnScore'],
  ['numeric', [{ locale: 'xx-XX' }], 'locale'],
  ['alphanumeric', ['xx-XX'], 'locale'],
  ['alphanumeric', ['en-US', { ignore: 5 }], 'ignore'],
  ['textLength', [3, 2], 'length'],
  ['textLength', [], 'length'],
  ['slug', [{ message: 'No' }], 'no options'],
])('%s with %j is a DefinitionError that names the %s', (name, parameters, word) => {
  const message = mistakeOf(() => ruleOf(name, parameters));
  expect(message).toContain(`formats.${name}`);
  expect(message).toContain(word);
});

test('options are read once and never changed, and their patterns keep no state', () => {
  const hosts = [/^example\.com$/g, /sticky/y];
  const rule = formats.url(Object.freeze({ host_whitelist: hosts, require_tld: undefined }));
  hosts.length = 0;
  const verdicts = ['example.com', 'example.com', 'sticky.test', 'not.sticky.test'].map((text) => passes(rule, text));
  expect(verdicts).toEqual([true, true, true, false]);
});

test('text that is longer than any such value is refused, though the package would take it', () => {
  const long: [Name, string, (text: string) => boolean][] = [
    ['hostname', `${'a.'.repeat(200)}com`, classValidator.isFQDN],
    ['semver', `1.0.0-${'a'.repeat(300)}`, classValidator.isSemVer],
    ['iban', `GB82${' '.repeat(99)}WEST12345698765432`, classValidator.isIBAN],
  ];
  for (const [name, text, theirs] of long) {
    expect([theirs(text), passes(ruleOf(name), text)]).toEqual([true, false]);
  }
});

test('Intl is asked once for a zone, in whatever letter case', () => {
  const ask = jest.spyOn(Intl, 'DateTimeFormat');
  const zones = ['Europe/Oslo', 'europe/oslo', 'EUROPE/OSLO', 'Europe/Oslo'];
  expect(faultsOf(boxOf({ valid: m.valid.arrayOf(formats.timeZone()) }), { value: zones })).toEqual([]);
  expect(ask).toHaveBeenCalledTimes(1);
  ask.mockRestore();
});
